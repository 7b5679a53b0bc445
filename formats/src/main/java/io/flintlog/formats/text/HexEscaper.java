package io.flintlog.formats.text;

import io.flintlog.spi.ByteOutput;
import java.util.HexFormat;

/** An escaper for formats that are pure ASCII: it writes every byte of any other character in hex. */
public abstract class HexEscaper extends Escaper {
    private final byte[] prefix;

    /** The prefix comes before each pair of hex digits. */
    protected HexEscaper(String prefix) {
        this.prefix = ascii(prefix);
    }

    @Override
    protected final void writeBeyondAscii(int codePoint, ByteOutput out) {
        int start = out.size();
        out.codePoint(codePoint);
        int length = out.size() - start;
        int utf8 = 0;
        for (int i = 0; i < length; i++) {
            utf8 = (utf8 << 8) | (out.array()[start + i] & 0xFF);
        }
        out.setSize(start);
        for (int i = length - 1; i >= 0; i--) {
            out.write(prefix);
            Digits.hex(utf8 >>> (8 * i), 2, out);
        }
    }

    /** Two hex digits. */
    public static String hex(int ascii) {
        return HexFormat.of().toHexDigits((byte) ascii);
    }
}
