package io.flintlog.formats.text;

import io.flintlog.spi.ByteOutput;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Writes whole numbers. */
public final class Digits {
    private static final VarHandle EIGHT_BYTES =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int EIGHT_DIGITS = 100_000_000;
    private static final long[] POWERS_OF_TEN = new long[19];

    static {
        POWERS_OF_TEN[0] = 1;
        for (int i = 1; i < POWERS_OF_TEN.length; i++) {
            POWERS_OF_TEN[i] = 10 * POWERS_OF_TEN[i - 1];
        }
    }

    private Digits() {}

    public static void write(long value, ByteOutput out) {
        if (value >= 0) {
            padded(value, count(value), out);
        } else if (value == Long.MIN_VALUE) {
            out.utf8("-9223372036854775808");
        } else {
            out.write('-');
            padded(-value, count(-value), out);
        }
    }

    /** Writes a value that is not negative and has at most {@code width} digits, with leading zeros. */
    public static void padded(long value, int width, ByteOutput out) {
        if (width > 8) {
            long higher = value / EIGHT_DIGITS;
            padded(higher, width - 8, out);
            upToEight((int) (value - higher * EIGHT_DIGITS), 8, out);
        } else {
            upToEight((int) value, width, out);
        }
    }

    /** Splits the value into halves, quarters and digits side by side in one long, and stores them at once. */
    private static void upToEight(int value, int width, ByteOutput out) {
        long halves = (value / 10_000) | ((long) (value % 10_000) << 32);
        // Multiplying and shifting divides each part, by 100 here and by 10 below.
        long hundreds = ((halves * 10_486) >>> 20) & 0x0000007F_0000007FL;
        long quarters = hundreds | ((halves - 100 * hundreds) << 16);
        long tens = ((quarters * 103) >>> 10) & 0x000F_000F_000F_000FL;
        long digits = tens | ((quarters - 10 * tens) << 8) | 0x30303030_30303030L;
        int size = out.size();
        EIGHT_BYTES.set(out.reserve(Long.BYTES), size, digits >>> (8 * (8 - width)));
        out.setSize(size + width);
    }

    /** Writes the last {@code width} hex digits of the value, in lower case. */
    public static void hex(int value, int width, ByteOutput out) {
        for (int shift = 4 * (width - 1); shift >= 0; shift -= 4) {
            out.write(Character.forDigit((value >>> shift) & 0xF, 16));
        }
    }

    /** The number of digits of a value that is not negative. */
    static int count(long value) {
        // 1233 / 4096 is just below log10(2).
        int estimate = ((Long.SIZE - Long.numberOfLeadingZeros(value)) * 1233) >>> 12;
        return Math.max(1, value >= POWERS_OF_TEN[estimate] ? estimate + 1 : estimate);
    }

    static long powerOfTen(int exponent) {
        return POWERS_OF_TEN[exponent];
    }
}
