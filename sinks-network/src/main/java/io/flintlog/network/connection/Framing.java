package io.flintlog.network.connection;

import io.flintlog.formats.text.Digits;
import io.flintlog.spi.ByteOutput;

/** How records are told apart in a stream. */
public enum Framing {
    LINE_FEED,
    NUL,
    /** The length in bytes and a space come first, by RFC 6587. */
    OCTET_COUNTING;

    void write(byte[] record, int offset, int length, ByteOutput out) {
        if (this == OCTET_COUNTING) {
            Digits.write(length, out);
            out.write(' ');
        }
        out.write(record, offset, length);
        if (this != OCTET_COUNTING) {
            out.write(this == NUL ? 0 : '\n');
        }
    }
}
