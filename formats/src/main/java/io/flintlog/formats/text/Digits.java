package io.flintlog.formats.text;

import io.flintlog.spi.ByteOutput;

/** Writes whole numbers. */
public final class Digits {

    private static final int EIGHT_DIGITS = 100_000_000;
    private static final long[] POWERS_OF_TEN = new long[19];

    /** The three digits of each number below 1000, the first in the lowest byte. */
    private static final int[] TRIPLES = new int[1000];

    static {
        for (int i = 0; i < TRIPLES.length; i++) {
            TRIPLES[i] = 0x303030 | (i / 100) | ((i / 10 % 10) << 8) | ((i % 10) << 16);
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

    /** Writes a value that is not negative and has at most {@code width} digits, with leading zeros. */
    public static void padded(long value, int width, ByteOutput out) {
        int at = out.size();
        put(value, width, out.reserve(width + Long.BYTES), at);
        out.setSize(at + width);
    }

    /** Stores whole words, so the array needs room for one after the digits. */
    static void put(long value, int width, byte[] bytes, int at) {
        if (width <= 8) {
            Words.set(bytes, at, eight((int) value) >>> (8 * (8 - width)));
            return;
        }
        long higher = value / EIGHT_DIGITS;
        if (width > 16) {
            put(higher, width - 8, bytes, at);
        } else {
            Words.set(bytes, at, eight((int) higher) >>> (8 * (16 - width)));
        }
        Words.set(bytes, at + width - 8, eight((int) (value - higher * EIGHT_DIGITS)));
    }

    private static long eight(int value) {
        int thousands = value / 1000;
        int millions = value / 1_000_000;
        return (TRIPLES[millions] >>> 8)
                | ((long) TRIPLES[thousands - 1000 * millions] << 16)
                | ((long) TRIPLES[value - 1000 * thousands] << 40);
    }

    /** The point and three digits of a value below 1000, as a word. */
    static long pointAndThree(int value) {
        return '.' | ((long) TRIPLES[value] << 8);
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
