package io.flintlog.formats.text;

/**
 * Copies the start of a text that needs no escaping: first all of it, and then it is checked eight bytes at a time. The
 * array needs room for a word after the text. A {@code put} method returns how many chars were plain, or a negative number, with
 * nothing copied, if one of them is above 255.
 */
public final class PlainText {
    /** The most chars to give at once, and so the most that one special character can waste. */
    public static final int CHUNK = 128;

    private static final long ONES = 0x01010101_01010101L;
    private static final long HIGH_BITS = ONES << 7;

    private PlainText() {}

    static int putAscii(String text, int from, int length, byte[] bytes, int at) {
        if (!putLatin1(text, from, length, bytes, at)) {
            return -1;
        }
        for (int i = 0; i < length; i += Long.BYTES) {
            long special = Words.get(bytes, at + i) & HIGH_BITS;
            if (special != 0) {
                return plainBefore(special, i, length);
            }
        }
        return length;
    }

    /** From the space to the tilde. */
    public static int putPrintable(String text, int from, int length, byte[] bytes, int at) {
        if (!putLatin1(text, from, length, bytes, at)) {
            return -1;
        }
        for (int i = 0; i < length; i += Long.BYTES) {
            long special = unprintable(Words.get(bytes, at + i)) & HIGH_BITS;
            if (special != 0) {
                return plainBefore(special, i, length);
            }
        }
        return length;
    }

    /** Printable, and neither a quote nor a backslash. */
    static int putJson(String text, int from, int length, byte[] bytes, int at) {
        if (!putLatin1(text, from, length, bytes, at)) {
            return -1;
        }
        for (int i = 0; i < length; i += Long.BYTES) {
            long special = specialInJson(Words.get(bytes, at + i));
            if (special != 0) {
                return plainBefore(special, i, length);
            }
        }
        return length;
    }

    /** The offset of the next question mark or byte that JSON must escape, or from which less than a word is left. */
    static int endOfPlainJson(byte[] ascii, int from) {
        int at = from;
        for (; at <= ascii.length - Long.BYTES; at += Long.BYTES) {
            long word = Words.get(ascii, at);
            long special = specialInJson(word) | (equalTo('?', word) & HIGH_BITS);
            if (special != 0) {
                return plainBefore(special, at, ascii.length);
            }
        }
        return at;
    }

    private static long specialInJson(long word) {
        return (unprintable(word) | equalTo('"', word) | equalTo('\\', word)) & HIGH_BITS;
    }

    @SuppressWarnings("deprecation") // the one copy from a String to bytes that does not allocate
    private static boolean putLatin1(String text, int from, int length, byte[] bytes, int at) {
        // For a String that is stored as Latin-1, the JIT compiler removes this loop.
        int highBytes = 0;
        for (int i = 0; i < length; i++) {
            highBytes |= text.charAt(from + i) >>> Byte.SIZE;
        }
        if (highBytes != 0) {
            return false;
        }
        text.getBytes(from, from + length, bytes, at);
        return true;
    }

    // These two set the high bit of the first such byte. Those after it may be wrong.

    private static long unprintable(long word) {
        return (word - ' ' * ONES) | (word + ONES) | word;
    }

    private static long equalTo(char wanted, long word) {
        return (word ^ (wanted * ONES)) - ONES;
    }

    private static int plainBefore(long special, int offset, int length) {
        return Math.min(length, offset + Long.numberOfTrailingZeros(special) / Byte.SIZE);
    }
}
