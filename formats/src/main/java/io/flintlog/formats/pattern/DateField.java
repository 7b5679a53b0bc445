package io.flintlog.formats.pattern;

import io.flintlog.formats.text.Digits;
import io.flintlog.spi.ByteOutput;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A run of one letter in a date pattern, or literal text. The usual fields are written here, because loading
 * DateTimeFormatter and its locale data would delay the first line of a program.
 */
final class DateField {
    private static final char LITERAL = 0;
    private static final int[] POWERS_OF_TEN = {
        1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000
    };

    private final String text;
    private final char letter;
    private final int count;
    private final @Nullable DateTimeFormatter formatter;

    /** What the letter p before the field asks for. */
    private final Width padding;

    private DateField(String literal) {
        this.text = literal;
        this.letter = LITERAL;
        this.count = 0;
        this.formatter = null;
        this.padding = Width.ANY;
    }

    private DateField(String run, int padTo, Locale locale) {
        this.text = run;
        this.letter = run.charAt(0);
        this.count = run.length();
        this.padding = new Width(padTo, Integer.MAX_VALUE, false, false, false);
        boolean isUsual = switch (letter) {
            case 'y' -> count <= 4;
            case 'M', 'd', 'H', 'm', 's' -> count <= 2;
            case 'X' -> count == 3;
            case 'S' -> count <= 9;
            case 'n', 'N', 'A' -> count <= 19;
            default -> false;
        };
        try {
            this.formatter = isUsual ? null : DateTimeFormatter.ofPattern(run, locale);
        } catch (IllegalArgumentException bad) {
            throw new IllegalArgumentException(run + " is not a field of a date; put text in 'quotes'", bad);
        }
    }

    /** Throws IllegalArgumentException for a pattern that is not valid. */
    static List<DateField> parse(String pattern, Locale locale) {
        List<DateField> fields = new ArrayList<>();
        int padTo = 0;
        for (int at = 0; at < pattern.length(); ) {
            int start = at;
            char c = pattern.charAt(at++);
            if ((c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z')) {
                while (at < pattern.length() && pattern.charAt(at) == c) {
                    at++;
                }
                if (c != 'p') {
                    fields.add(new DateField(pattern.substring(start, at), padTo, locale));
                }
                padTo = c == 'p' ? at - start : 0;
            } else if (c == '\'') {
                at = closingQuote(pattern, at) + 1;
                String quoted = pattern.substring(start + 1, at - 1);
                fields.add(new DateField(quoted.isEmpty() ? "'" : quoted.replace("''", "'")));
            } else if (c != '[' && c != ']') {
                // Brackets mark a section as optional, and every field is there.
                at = start + Character.charCount(pattern.codePointAt(start));
                fields.add(new DateField(pattern.substring(start, at)));
            }
        }
        return fields;
    }

    private static int closingQuote(String pattern, int from) {
        int at = pattern.indexOf('\'', from);
        while (at >= 0 && pattern.startsWith("''", at)) {
            at = pattern.indexOf('\'', at + 2);
        }
        if (at < 0) {
            throw new IllegalArgumentException("a quote in the date's pattern is never closed");
        }
        return at;
    }

    boolean changesWithinSecond() {
        return letter == 'S' || letter == 'n' || letter == 'N' || letter == 'A';
    }

    boolean changesWithinMillisecond() {
        return (letter == 'S' && count > 3) || letter == 'n' || letter == 'N';
    }

    void write(ZonedDateTime time, ByteOutput out) {
        int start = out.size();
        if (formatter != null) {
            out.utf8(formatter.format(time));
        } else {
            switch (letter) {
                case 'y' -> number(count == 2 ? time.getYear() % 100 : time.getYear(), count, out);
                case 'M' -> number(time.getMonthValue(), count, out);
                case 'd' -> number(time.getDayOfMonth(), count, out);
                case 'H' -> number(time.getHour(), count, out);
                case 'm' -> number(time.getMinute(), count, out);
                case 's' -> number(time.getSecond(), count, out);
                case 'X' -> {
                    String offset = time.getOffset().getId();
                    out.utf8(offset.substring(0, Math.min(offset.length(), "+00:00".length())));
                }
                default -> out.utf8(text);
            }
        }
        padding.apply(out, start);
    }

    void writeFraction(int secondOfDay, int nanos, ByteOutput out) {
        int start = out.size();
        switch (letter) {
            case 'S' -> Digits.padded(nanos / POWERS_OF_TEN[9 - count], count, out);
            case 'n' -> number(nanos, count, out);
            case 'A' -> number(secondOfDay * 1000L + nanos / 1_000_000, count, out);
            default -> number(secondOfDay * 1_000_000_000L + nanos, count, out);
        }
        if (padding.min() > 0) {
            padding.apply(out, start);
        }
    }

    private static void number(long value, int minDigits, ByteOutput out) {
        int digits = 1;
        for (long rest = value / 10; rest > 0; rest /= 10) {
            digits++;
        }
        Digits.padded(value, Math.max(digits, minDigits), out);
    }
}
