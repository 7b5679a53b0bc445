package io.flintlog.network.otlp;

import io.flintlog.formats.text.Escaper;
import io.flintlog.spi.ByteOutput;

/** The protobuf wire form. A tag is a field's number shifted left by three, plus its wire type. */
final class ProtoWriter {
    private ProtoWriter() {}

    static void varint(long value, ByteOutput out) {
        long rest = value;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            out.write((int) rest | 0x80);
        }
        out.write((int) rest);
    }

    static void number(int field, long value, ByteOutput out) {
        out.write(field << 3);
        varint(value, out);
    }

    static void fixed64(int field, long value, ByteOutput out) {
        out.write((field << 3) | 1);
        byte[] bytes = out.reserve(Long.BYTES);
        int at = out.size();
        for (int i = 0; i < Long.BYTES; i++) {
            bytes[at + i] = (byte) (value >>> (8 * i));
        }
        out.setSize(at + Long.BYTES);
    }

    static void string(int field, CharSequence text, ByteOutput out) {
        int start = begin(field, out);
        Escaper.NONE.write(text, out);
        end(start, out);
    }

    /** Starts a field whose length is not yet known, and returns what {@link #end} needs. */
    static int begin(int field, ByteOutput out) {
        out.write((field << 3) | 2);
        out.write(0);
        return out.size();
    }

    /** One byte was left for the length; most fields need no more, and the others are moved. */
    static void end(int start, ByteOutput out) {
        int length = out.size() - start;
        if (length < 0x80) {
            out.array()[start - 1] = (byte) length;
            return;
        }
        int extra = (Integer.SIZE - 1 - Integer.numberOfLeadingZeros(length)) / 7;
        byte[] bytes = out.reserve(extra);
        System.arraycopy(bytes, start, bytes, start + extra, length);
        out.setSize(start - 1);
        varint(length, out);
        out.setSize(start + extra + length);
    }
}
