package io.flintlog.internal.redact;

import io.flintlog.internal.config.Spelling;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The patterns that have a name. Each reads a char a bounded number of times, whatever the text. */
enum BuiltInPattern implements Finder {
    /** The credentials after the word Bearer. */
    BEARER {
        @Override
        public @Nullable BitSet mark(CharSequence text, @Nullable BitSet found) {
            BitSet marks = found;
            for (int i = 0; i + SCHEME.length() < text.length(); i++) {
                if ((text.charAt(i) | ' ') == 'b' && hasScheme(text, i)) {
                    int afterWord = i + SCHEME.length();
                    int start = skip(text, afterWord, c -> c == ' ' || c == '\t');
                    int end = start == afterWord
                            ? start
                            : skip(text, start, c -> isAlphanumeric(c) || "-._~+/=%|:".indexOf(c) >= 0);
                    marks = end > start ? Finder.including(marks, start, end) : marks;
                }
            }
            return marks;
        }
    },

    /** Three or more base64url parts joined by dots, of which the first starts a JSON object. */
    JWT {
        @Override
        public @Nullable BitSet mark(CharSequence text, @Nullable BitSet found) {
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
    },

    /** 13 to 19 digits that pass the Luhn check, in one run or in groups. */
    CARD {
        @Override
        public @Nullable BitSet mark(CharSequence text, @Nullable BitSet found) {
            BitSet marks = found;
            for (int i = 0; i + LEAST_DIGITS <= text.length(); i++) {
                // Payment cards start with 2 to 6, which spares times since 1970.
                if (text.charAt(i) >= '2' && text.charAt(i) <= '6' && !continuesWord(text, i)) {
                    int end = cardEnd(text, i);
                    marks = end > i ? Finder.including(marks, i, end) : marks;
                }
            }
            return marks;
        }
    },

    /** A local part, an at sign, and a domain with a dot and a last label of letters. */
    EMAIL {
        @Override
        public @Nullable BitSet mark(CharSequence text, @Nullable BitSet found) {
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
    };

    private static final String SCHEME = "bearer";
    private static final int LEAST_DIGITS = 13;
    private static final int MOST_DIGITS = 19;

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The patterns that the word stands for: one, all or none. */
    static List<BuiltInPattern> named(String word) {
        return switch (word.toLowerCase(Locale.ROOT).replaceAll("[-_ ]|s$", "")) {
            case "all" -> List.of(values());
            case "bearer", "bearertoken" -> List.of(BEARER);
            case "jwt" -> List.of(JWT);
            case "card", "cardnumber", "creditcard" -> List.of(CARD);
            case "email", "emailaddres", "emailaddresse" -> List.of(EMAIL);
            default -> List.of();
        };
    }

    /** The pattern whose name the word may be a slip for. */
    static @Nullable BuiltInPattern resembling(String word) {
        for (BuiltInPattern pattern : values()) {
            if (word.matches("\\p{Alpha}{3,8}")
                    && Spelling.distance(word.toLowerCase(Locale.ROOT), pattern.id()) <= 2) {
                return pattern;
            }
        }
        return null;
    }

    private static boolean hasScheme(CharSequence text, int from) {
        for (int i = 1; i < SCHEME.length(); i++) {
            if ((text.charAt(from + i) | ' ') != SCHEME.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** Digits within an id, or after a decimal point, are no card number. */
    private static boolean continuesWord(CharSequence text, int index) {
        return index > 0
                && (isAlphanumeric(text.charAt(index - 1))
                        || (index > 1 && text.charAt(index - 1) == '.' && isDigit(text.charAt(index - 2))));
    }

    /** The end of the longest card number that starts here; the start itself if none does. */
    private static int cardEnd(CharSequence text, int start) {
        int end = start;
        int digits = 0;
        int group = 0;
        // The Luhn sums if the last digit read is left as it is, and if it is doubled.
        int plain = 0;
        int doubled = 0;
        for (int i = start; i < text.length() && digits < MOST_DIGITS; i++) {
            char c = text.charAt(i);
            if (isDigit(c)) {
                int digit = c - '0';
                int sum = doubled + digit;
                doubled = plain + (digit < 5 ? 2 * digit : 2 * digit - 9);
                plain = sum;
                digits++;
                group++;
                boolean endsHere = i + 1 == text.length() || !isAlphanumeric(text.charAt(i + 1));
                end = endsHere && digits >= LEAST_DIGITS && plain % 10 == 0 ? i + 1 : end;
            } else if ((c == ' ' || c == '-' || c == 0xA0) && group >= 4 && group <= 6) {
                group = 0;
            } else {
                break;
            }
        }
        // Two groups of a UUID can look like the start of a number.
        return end - start > 0 && isInUuid(text, start) ? start : end;
    }

    private static boolean isInUuid(CharSequence text, int index) {
        for (int offset : new int[] {9, 14, 19}) {
            int first = index - offset;
            if (first >= 0
                    && first + 36 <= text.length()
                    && text.charAt(first + 8) == '-'
                    && text.charAt(first + 13) == '-'
                    && text.charAt(first + 18) == '-'
                    && text.charAt(first + 23) == '-') {
                return true;
            }
        }
        return false;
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

    private static int skip(CharSequence text, int from, IntPredicate wanted) {
        int end = from;
        while (end < text.length() && wanted.test(text.charAt(end))) {
            end++;
        }
        return end;
    }

    private static boolean isLocal(char c) {
        return Character.isLetterOrDigit(c) || "._%+-".indexOf(c) >= 0;
    }

    private static boolean isAlphanumeric(int c) {
        return isDigit(c) || ((c | ' ') >= 'a' && (c | ' ') <= 'z');
    }

    private static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }
}
