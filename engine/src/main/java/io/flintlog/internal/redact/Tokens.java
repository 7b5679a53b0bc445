package io.flintlog.internal.redact;

import static io.flintlog.internal.redact.Ascii.hasWord;
import static io.flintlog.internal.redact.Ascii.isAlphanumeric;
import static io.flintlog.internal.redact.Ascii.skip;

import java.util.Base64;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Finds the credentials of HTTP's Authorization header. */
final class Tokens {
    private static final String BEARER = "bearer";
    private static final String BASIC = "basic";

    /** Enough base64 to reach the colon after any usual user name. */
    private static final int MAX_DECODED_CHARS = 1024;

    private Tokens() {}

    /** The word after Bearer. */
    static @Nullable BitSet bearer(CharSequence text, @Nullable BitSet found) {
        BitSet marks = found;
        for (int i = 0; i + BEARER.length() < text.length(); i++) {
            if ((text.charAt(i) | ' ') == 'b' && hasWord(text, i, BEARER)) {
                int start = afterBlanks(text, i + BEARER.length());
                int end = skip(text, start, c -> isAlphanumeric(c) || "-._~+/=%|:".indexOf(c) >= 0);
                marks = end > start ? Finder.including(marks, start, end) : marks;
            }
        }
        return marks;
    }

    /** The word after Basic. That is also plain English, so it must follow the header's name or decode to a login. */
    static @Nullable BitSet basic(CharSequence text, @Nullable BitSet found) {
        BitSet marks = found;
        for (int i = 0; i + BASIC.length() < text.length(); i++) {
            if ((text.charAt(i) | ' ') == 'b' && hasWord(text, i, BASIC)) {
                int start = afterBlanks(text, i + BASIC.length());
                int end = skip(text, start, c -> isAlphanumeric(c) || "+/-_".indexOf(c) >= 0);
                if (end > start && (followsHeaderName(text, i) || isLogin(text, start, end))) {
                    marks = Finder.including(marks, start, skip(text, end, c -> c == '='));
                }
            }
        }
        return marks;
    }

    /** Three or more base64url parts joined by dots, of which the first starts a JSON object. */
    static @Nullable BitSet jwt(CharSequence text, @Nullable BitSet found) {
        BitSet marks = found;
        int next;
        for (int i = 0; i + 2 < text.length(); i = next) {
            next = i + 1;
            if (text.charAt(i) == 'e' && text.charAt(i + 1) == 'y' && text.charAt(i + 2) == 'J') {
                next = skip(text, i, c -> isAlphanumeric(c) || c == '-' || c == '_' || c == '.');
                int dots = 0;
                for (int at = i; at < next; at++) {
                    dots += text.charAt(at) == '.' ? 1 : 0;
                }
                // An unsigned token ends in its second dot; any other last dot ends a sentence.
                int end = dots > 2 && text.charAt(next - 1) == '.' ? next - 1 : next;
                marks = dots >= 2 ? Finder.including(marks, i, end) : marks;
            }
        }
        return marks;
    }

    /** The index after the blanks that start here; the length of the text if none does. */
    private static int afterBlanks(CharSequence text, int from) {
        int end = skip(text, from, c -> c == ' ' || c == '\t');
        return end > from ? end : text.length();
    }

    private static boolean followsHeaderName(CharSequence text, int index) {
        int end = index;
        while (end > 0 && " \t:=\"'[".indexOf(text.charAt(end - 1)) >= 0) {
            end--;
        }
        return hasWord(text, end - "authorization".length(), "authorization");
    }

    /** Whether the base64 is that of {@code user:password}. */
    private static boolean isLogin(CharSequence text, int start, int end) {
        int length = Math.min(end - start, MAX_DECODED_CHARS);
        // A single last char holds less than a byte.
        String base64 = text.subSequence(start, start + length - (length % 4 == 1 ? 1 : 0))
                .toString();
        boolean hasColon = false;
        for (byte b : Base64.getDecoder().decode(base64.replace('-', '+').replace('_', '/'))) {
            if (b >= 0 && b < ' ') {
                return false;
            }
            hasColon |= b == ':';
        }
        // An English word can decode to a colon by chance, but is rarely in mixed case.
        return hasColon && !base64.matches(".[a-z]*");
    }
}
