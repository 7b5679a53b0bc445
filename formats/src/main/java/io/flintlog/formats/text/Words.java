package io.flintlog.formats.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Reads and writes eight bytes at once, the first in the lowest bits. On Java 17 the first use of the view for that
 * takes 10 ms, so a program's first few lines are written without it.
 */
final class Words {
    /** Fewer than the JIT needs to start profiling, so that it leaves the bytewise code out of what it compiles. */
    private static final int BYTEWISE_CALLS = 150;

    // Threads may race on both, since either way gives the same bytes.
    private static int bytewiseCalls;
    private static boolean hasView;

    private static final class View {
        static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

        private View() {}

        static long get(byte[] bytes, int offset) {
            return (long) LONGS.get(bytes, offset);
        }

        static void set(byte[] bytes, int offset, long word) {
            LONGS.set(bytes, offset, word);
        }
    }

    private Words() {}

    static long get(byte[] bytes, int offset) {
        return hasView ? View.get(bytes, offset) : getBytewise(bytes, offset);
    }

    static void set(byte[] bytes, int offset, long word) {
        if (hasView) {
            View.set(bytes, offset, word);
        } else {
            setBytewise(bytes, offset, word);
        }
    }

    static long getBytewise(byte[] bytes, int offset) {
        countCall();
        long word = 0;
        for (int i = Long.BYTES - 1; i >= 0; i--) {
            word = (word << Byte.SIZE) | (bytes[offset + i] & 0xFF);
        }
        return word;
    }

    static void setBytewise(byte[] bytes, int offset, long word) {
        countCall();
        for (int i = Long.BYTES - 1; i >= 0; i--) {
            bytes[offset + i] = (byte) (word >>> (Byte.SIZE * i));
        }
    }

    private static void countCall() {
        if (++bytewiseCalls < BYTEWISE_CALLS) {
            return;
        }
        try {
            byte[] trial = new byte[Long.BYTES];
            View.set(trial, 0, View.get(trial, 0));
            hasView = true;
        } catch (VirtualMachineError noHeapOrStack) {
            // No event is lost for it. The next attempt comes much later, since each may cost a full collection.
            bytewiseCalls = -1_000_000;
        } catch (RuntimeException | LinkageError brokenForGood) {
            bytewiseCalls = Integer.MIN_VALUE;
        }
    }
}
