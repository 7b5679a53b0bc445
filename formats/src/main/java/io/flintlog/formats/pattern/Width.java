package io.flintlog.formats.pattern;

import io.flintlog.spi.ByteOutput;
import java.util.Arrays;

/** A format modifier, such as the {@code -40.40} of {@code %-40.40logger}. It counts UTF-16 units, as Java does. */
record Width(int min, int max, boolean padsRight, boolean keepsStart, boolean padsWithZeros) {
    static final Width ANY = new Width(0, Integer.MAX_VALUE, false, false, false);

    /** No line needs more, and a mistyped width must not fill the heap. */
    static final int MAX_PADDING = 10_000;

    boolean isAny() {
        return min == 0 && max == Integer.MAX_VALUE;
    }

    /** Pads or cuts the output from the offset on. */
    void apply(ByteOutput out, int start) {
        int length = length(out, start);
        if (length > max) {
            if (keepsStart) {
                keepStart(out, start, max);
            } else {
                dropStart(out, start, length - max);
            }
        } else if (length < min) {
            pad(out, start, min - length);
        }
    }

    static int length(ByteOutput out, int start) {
        byte[] bytes = out.array();
        int length = 0;
        for (int i = start; i < out.size(); i++) {
            length += units(bytes[i]);
        }
        return length;
    }

    /** The first byte of a character counts for all of it. */
    private static int units(byte b) {
        if (b >= 0) {
            return 1;
        }
        if (b == UserText.MARK || (b & 0xC0) == 0x80) {
            return 0;
        }
        return (b & 0xF8) == 0xF0 ? 2 : 1;
    }

    /** The offset after so many units, or its complement if half of the surrogate pair at that offset is left to count. */
    private static int skip(ByteOutput out, int start, int count) {
        byte[] bytes = out.array();
        int at = start;
        for (int left = count; left > 0; ) {
            at += bytes[at] == UserText.MARK ? 1 : 0;
            left -= units(bytes[at]);
            if (left < 0) {
                return ~at;
            }
            do {
                at++;
            } while (at < out.size() && (bytes[at] & 0xC0) == 0x80);
        }
        return at;
    }

    /** The output must have at least that many units. */
    static void keepStart(ByteOutput out, int start, int count) {
        int end = skip(out, start, count);
        out.setSize(end < 0 ? ~end : end);
        if (end < 0) {
            out.write('?');
        }
    }

    private static void dropStart(ByteOutput out, int start, int count) {
        byte[] bytes = out.array();
        int from = skip(out, start, count);
        if (from < 0) {
            from = ~from + 3;
            bytes[from] = '?';
        }
        System.arraycopy(bytes, from, bytes, start, out.size() - from);
        out.setSize(out.size() - (from - start));
    }

    private void pad(ByteOutput out, int start, int count) {
        byte[] bytes = out.reserve(count);
        int end = out.size();
        if (padsRight) {
            Arrays.fill(bytes, end, end + count, (byte) ' ');
        } else {
            System.arraycopy(bytes, start, bytes, start + count, end - start);
            Arrays.fill(bytes, start, start + count, (byte) (padsWithZeros ? '0' : ' '));
        }
        out.setSize(end + count);
    }
}
