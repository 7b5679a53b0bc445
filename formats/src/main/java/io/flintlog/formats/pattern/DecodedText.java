package io.flintlog.formats.pattern;

import io.flintlog.spi.ByteOutput;
import java.util.BitSet;

/** Output read back as characters, for the words that rework it. It keeps the marks of {@link UserText}. */
final class DecodedText {
    static final int RETAINED_CHARS = 64 * 1024;

    private final UserText userText;
    private StringBuilder chars = new StringBuilder();
    private BitSet marked = new BitSet();

    DecodedText(UserText userText) {
        this.userText = userText;
    }

    /** The output from the offset on. The result is valid until the next call. */
    CharSequence read(ByteOutput out, int start) {
        if (chars.capacity() > RETAINED_CHARS) {
            chars = new StringBuilder();
            marked = new BitSet();
        }
        chars.setLength(0);
        marked.clear();
        byte[] bytes = out.array();
        for (int at = start; at < out.size(); ) {
            byte first = bytes[at++];
            if (first >= 0) {
                chars.append((char) first);
            } else if (first == UserText.MARK) {
                marked.set(chars.length());
            } else {
                int more = Integer.numberOfLeadingZeros(~first & 0xFF) - 25;
                int codePoint = first & (0x3F >> more);
                for (int i = 0; i < more; i++) {
                    codePoint = (codePoint << 6) | (bytes[at++] & 0x3F);
                }
                chars.appendCodePoint(codePoint);
            }
        }
        return chars;
    }

    /** The index of the first marked character from this one on, or -1. */
    int nextMark(int from) {
        return marked.nextSetBit(from);
    }

    /** Writes a range of the characters back, with their marks. */
    void write(int from, int to, ByteOutput out) {
        int done = from;
        // nextMark would search past the range, each time.
        for (int at = marked.isEmpty() ? to : from; at < to; at++) {
            if (marked.get(at)) {
                UserText.TRUSTED.write(chars, done, at, out);
                userText.write(chars, at, at + 1, out);
                done = at + 1;
            }
        }
        UserText.TRUSTED.write(chars, done, to, out);
    }
}
