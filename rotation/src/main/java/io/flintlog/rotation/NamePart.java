package io.flintlog.rotation;

import java.time.Instant;
import java.util.regex.Pattern;

/** A piece of a name pattern. */
sealed interface NamePart permits NamePart.Text, NamePart.Index, NameDate {
    String format(Instant time, long index);

    /** Matches what {@link #format} gives, in one group unless the text is fixed. */
    String regex();

    /** Fixed text, with {@code /} between folders. */
    record Text(String text) implements NamePart {
        @Override
        public String format(Instant time, long index) {
            return text;
        }

        @Override
        public String regex() {
            return Pattern.quote(text);
        }
    }

    /** {@code %i}, filled with zeros to its width. */
    record Index(int width) implements NamePart {
        /** For a pattern with no {@code %i}: nothing for a period's first archive, then {@code ~1}, {@code ~2}. */
        static final Index IMPLIED = new Index(0);

        static final int MAX_DIGITS = 9;

        @Override
        public String format(Instant time, long index) {
            String digits = Long.toString(index);
            if (width == 0) {
                return index == 0 ? "" : "~" + digits;
            }
            return "0".repeat(Math.max(0, width - digits.length())) + digits;
        }

        @Override
        public String regex() {
            String digits = "\\d{1," + MAX_DIGITS + "}";
            return width == 0 ? "((?:~" + digits + ")?)" : "(" + digits + ")";
        }

        long parse(String text) {
            return text.isEmpty() ? 0 : Long.parseLong(width == 0 ? text.substring(1) : text);
        }
    }
}
