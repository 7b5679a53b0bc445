package io.flintlog.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flintlog.spi.ByteOutput;

/** Bytes that are written often. A short piece is kept in words, since a few stores cost less than a call to copy. */
public final class Piece {
    private static final int SHORT_BYTES = 3 * Long.BYTES;

    private final byte[] bytes;
    private final int length;
    private final long first;
    private final long second;
    private final long third;

    public Piece(String text) {
        this(text.getBytes(UTF_8));
    }

    Piece(byte[] bytes) {
        this.bytes = bytes;
        this.length = bytes.length;
        this.first = word(0);
        this.second = word(Long.BYTES);
        this.third = word(2 * Long.BYTES);
    }

    private long word(int from) {
        long word = 0;
        for (int i = Math.min(length, from + Long.BYTES) - 1; i >= from; i--) {
            word = (word << 8) | (bytes[i] & 0xFF);
        }
        return word;
    }

    public void write(ByteOutput out) {
        if (length > SHORT_BYTES) {
            out.write(bytes);
            return;
        }
        byte[] target = out.reserve(SHORT_BYTES);
        int size = out.size();
        Words.set(target, size, first);
        Words.set(target, size + Long.BYTES, second);
        Words.set(target, size + 2 * Long.BYTES, third);
        out.setSize(size + length);
    }
}
