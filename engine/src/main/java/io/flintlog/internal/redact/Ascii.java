package io.flintlog.internal.redact;

import java.util.function.IntPredicate;

/** The steps that the built-in patterns share. */
final class Ascii {
    private Ascii() {}

    static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    static boolean isAlphanumeric(int c) {
        return isDigit(c) || ((c | ' ') >= 'a' && (c | ' ') <= 'z');
    }

    /** The first index, from the given one on, whose char is not wanted; the length if all are. */
    static int skip(CharSequence text, int from, IntPredicate wanted) {
        int end = from;
        while (end < text.length() && wanted.test(text.charAt(end))) {
            end++;
        }
        return end;
    }

    /** Whether the text has this lower-case word at the index, in any case. */
    static boolean hasWord(CharSequence text, int index, String word) {
        if (index < 0 || index + word.length() > text.length()) {
            return false;
        }
        for (int i = 0; i < word.length(); i++) {
            char c = text.charAt(index + i);
            if ((c >= 'A' && c <= 'Z' ? c | ' ' : c) != word.charAt(i)) {
                return false;
            }
        }
        return true;
    }
}
