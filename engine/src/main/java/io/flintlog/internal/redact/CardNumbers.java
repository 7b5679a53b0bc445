package io.flintlog.internal.redact;

import static io.flintlog.internal.redact.Ascii.isAlphanumeric;
import static io.flintlog.internal.redact.Ascii.isDigit;

import java.util.BitSet;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Finds payment card numbers: 13 to 19 digits that pass the Luhn check, in one run or in groups. */
final class CardNumbers {
    private static final int LEAST_DIGITS = 13;
    private static final int MOST_DIGITS = 19;
    private static final String UUID_SHAPE = "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";

    private CardNumbers() {}

    /** Whether a numeric field has 14 to 16 digits, as most cards do. Most ids and times are shorter or longer. */
    static boolean hasUsualLength(long number) {
        return number >= 10_000_000_000_000L && number <= 9_999_999_999_999_999L;
    }

    static @Nullable BitSet mark(CharSequence text, @Nullable BitSet found) {
        BitSet marks = found;
        for (int i = 0; i + LEAST_DIGITS <= text.length(); i++) {
            // Cards start with 2 to 6. Times since 1970, which start with 1, are left alone.
            if (text.charAt(i) >= '2' && text.charAt(i) <= '6' && !continuesWord(text, i)) {
                int end = cardEnd(text, i);
                marks = end > i ? Finder.including(marks, i, end) : marks;
            }
        }
        return marks;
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
        // The last groups of a UUID can look like a card number.
        return end > start && isInUuid(text, start) ? start : end;
    }

    private static boolean isInUuid(CharSequence text, int index) {
        return startsUuid(text, index - 9) || startsUuid(text, index - 14) || startsUuid(text, index - 19);
    }

    private static boolean startsUuid(CharSequence text, int start) {
        if (start < 0 || start + UUID_SHAPE.length() > text.length()) {
            return false;
        }
        for (int i = 0; i < UUID_SHAPE.length(); i++) {
            char c = text.charAt(start + i);
            if (UUID_SHAPE.charAt(i) == '-' ? c != '-' : !HexFormat.isHexDigit(c)) {
                return false;
            }
        }
        return true;
    }
}
