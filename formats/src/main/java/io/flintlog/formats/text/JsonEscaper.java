package io.flintlog.formats.text;

import io.flintlog.spi.ByteOutput;
import org.jspecify.annotations.Nullable;

/** Also escapes what is legal in JSON but splits a line for some readers, or drives a terminal. */
final class JsonEscaper extends Escaper {
    /** Text is copied before it is checked, so this is the most that one special character can waste. */
    private static final int CHUNK = 128;

    private static final long ONES = 0x01010101_01010101L;

    @Override
    protected @Nullable String replacement(int codePoint) {
        if (codePoint == '"' || codePoint == '\\') {
            return "\\" + (char) codePoint;
        }
        return isControl(codePoint) ? backslashed(codePoint) : null;
    }

    @Override
    protected int copyPlain(String text, int from, int to, ByteOutput out) {
        int start = from;
        while (start < to) {
            int length = Math.min(to - start, CHUNK);
            int plain = putPlain(text, start, length, out.reserve(length + Long.BYTES), out.size());
            if (plain < 0) {
                return super.copyPlain(text, start, to, out);
            }
            out.setSize(out.size() + plain);
            start += plain;
            if (plain < length) {
                break;
            }
        }
        return start;
    }

    /**
     * Copies a part of the text, and checks it eight bytes at a time. The array needs that much room after it.
     *
     * @return how many of its first chars need no escape; negative if it has a char above 255
     */
    @SuppressWarnings("deprecation") // the one copy from a String to bytes that does not allocate
    static int putPlain(String text, int from, int length, byte[] bytes, int at) {
        // For a String that is stored as Latin-1, the JIT compiler removes this loop.
        for (int i = from; i < from + length; i++) {
            if (text.charAt(i) > 0xFF) {
                return -1;
            }
        }
        text.getBytes(from, from + length, bytes, at);
        for (int i = 0; i < length; i += Long.BYTES) {
            long special = specialBytes(Words.get(bytes, at + i));
            if (special != 0) {
                return Math.min(length, i + Long.numberOfTrailingZeros(special) / Byte.SIZE);
            }
        }
        return length;
    }

    /** The high bit of each byte below 32, above 126, or a quote or backslash. Those after the first may be wrong. */
    private static long specialBytes(long word) {
        long outOfRange = (word - ' ' * ONES) | (word + ONES) | word;
        return (outOfRange | ((word ^ ('"' * ONES)) - ONES) | ((word ^ ('\\' * ONES)) - ONES)) & (ONES << 7);
    }
}
