package io.flintlog.spi;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** A growing array of bytes that a format appends to. Not thread-safe. */
public final class ByteOutput {
    private static final int INITIAL_CAPACITY = 1024;
    private static final int RETAINED_CAPACITY = 128 * 1024;

    private byte[] bytes = new byte[INITIAL_CAPACITY];
    private int size;

    /** An empty output. */
    public ByteOutput() {}

    /** Appends the low eight bits of the value. */
    public void write(int value) {
        reserve(1)[size++] = (byte) value;
    }

    /** Appends the bytes. */
    public void write(byte[] source) {
        write(source, 0, source.length);
    }

    /** Appends a range of the bytes. */
    public void write(byte[] source, int offset, int length) {
        System.arraycopy(source, offset, reserve(length), size, length);
        size += length;
    }

    /** Appends the text as UTF-8, unescaped. A lone surrogate becomes U+FFFD. */
    public void utf8(CharSequence text) {
        int i = 0;
        while (i < text.length()) {
            int codePoint = Character.codePointAt(text, i);
            codePoint(codePoint);
            i += Character.charCount(codePoint);
        }
    }

    /** Appends one code point as UTF-8. A surrogate becomes U+FFFD. */
    public void codePoint(int codePoint) {
        int c = codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE ? 0xFFFD : codePoint;
        byte[] target = reserve(4);
        if (c < 0x80) {
            target[size++] = (byte) c;
            return;
        }
        if (c < 0x800) {
            target[size++] = (byte) (0xC0 | (c >> 6));
        } else {
            if (c < 0x10000) {
                target[size++] = (byte) (0xE0 | (c >> 12));
            } else {
                target[size++] = (byte) (0xF0 | (c >> 18));
                target[size++] = (byte) (0x80 | ((c >> 12) & 0x3F));
            }
            target[size++] = (byte) (0x80 | ((c >> 6) & 0x3F));
        }
        target[size++] = (byte) (0x80 | (c & 0x3F));
    }

    /**
     * Makes room for more bytes and returns the array, to be filled from {@link #size()} on and committed with
     * {@link #setSize}. Any other append may replace the array.
     */
    public byte[] reserve(int length) {
        if (length > bytes.length - size) {
            grow(length);
        }
        return bytes;
    }

    private void grow(int length) {
        bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(size, length), bytes.length + (bytes.length >> 1)));
    }

    /** The array that holds the bytes written so far, from offset 0. */
    public byte[] array() {
        return bytes;
    }

    /** The number of bytes written. */
    public int size() {
        return size;
    }

    /** Commits bytes that were filled in after {@link #reserve}, or takes back the last ones. */
    public void setSize(int size) {
        this.size = size;
    }

    /** Empties the output, and lets go of an array that one large record left behind. */
    public void clear() {
        size = 0;
        if (bytes.length > RETAINED_CAPACITY) {
            bytes = new byte[INITIAL_CAPACITY];
        }
    }

    /** A copy of the bytes written. */
    public byte[] toByteArray() {
        return Arrays.copyOf(bytes, size);
    }

    /** The bytes written, read as UTF-8. */
    @Override
    public String toString() {
        return new String(bytes, 0, size, UTF_8);
    }
}
