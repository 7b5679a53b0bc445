package io.flintlog.internal.redact;

import static io.flintlog.internal.redact.Ascii.skip;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Finds a local part, an at sign, and a domain with a dot and a last label of letters. */
final class EmailAddresses {
    private EmailAddresses() {}

    static @Nullable BitSet mark(CharSequence text, @Nullable BitSet found) {
        BitSet marks = found;
        for (int at = 1; at < text.length(); at++) {
            if (text.charAt(at) == '@') {
                int start = at;
                while (start > 0 && isLocal(text.charAt(start - 1))) {
                    start--;
                }
                int end = domainEnd(text, at + 1);
                marks = start < at && end > at + 1 ? Finder.including(marks, start, end) : marks;
            }
        }
        return marks;
    }

    /** The end of the last label, after the first, that is two or more letters; the start itself if none is. */
    private static int domainEnd(CharSequence text, int start) {
        int end = start;
        int label = start;
        while (true) {
            int labelEnd = skip(text, label, c -> Character.isLetterOrDigit(c) || c == '-');
            if (labelEnd == label) {
                return end;
            }
            if (label > start && skip(text, label, Character::isLetter) - label >= 2) {
                end = labelEnd;
            }
            if (labelEnd == text.length() || text.charAt(labelEnd) != '.') {
                return end;
            }
            label = labelEnd + 1;
        }
    }

    private static boolean isLocal(char c) {
        return Character.isLetterOrDigit(c) || "._%+-".indexOf(c) >= 0;
    }
}
