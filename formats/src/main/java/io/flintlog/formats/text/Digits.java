package io.flintlog.formats.text;

import io.flintlog.spi.ByteOutput;

/** Writes whole numbers. */
public final class Digits {
    /** "00" to "99", end to end. */
    private static final byte[] PAIRS = new byte[200];

    private static final long[] POWERS_OF_TEN = new long[19];

    static {
        for (int i = 0; i < 100; i++) {
            PAIRS[2 * i] = (byte) ('0' + i / 10);
            PAIRS[2 * i + 1] = (byte) ('0' + i % 10);
        }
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

    /** Writes the last {@code width} digits of a value that is not negative, with leading zeros. */
    public static void padded(long value, int width, ByteOutput out) {
        byte[] bytes = out.reserve(width);
        int start = out.size();
        int at = start + width;
        out.setSize(at);
        long rest = value;
        while (at - start >= 2) {
            long higher = rest / 100;
            int pair = 2 * (int) (rest - 100 * higher);
            bytes[--at] = PAIRS[pair + 1];
            bytes[--at] = PAIRS[pair];
            rest = higher;
        }
        if (at > start) {
            bytes[start] = (byte) ('0' + rest % 10);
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
