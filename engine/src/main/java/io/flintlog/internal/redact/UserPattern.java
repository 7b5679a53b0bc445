package io.flintlog.internal.redact;

import io.flintlog.internal.diagnostics.Problems;
import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A user's regular expression. It runs on the flusher, so its work is limited in proportion to the text. */
final class UserPattern implements Finder {
    private static final long READS_AT_LEAST = 1_000_000;
    private static final long READS_PER_CHAR = 100;

    private final Pattern pattern;
    private final int number;
    private final Problems problems = new Problems("redact.patterns");

    UserPattern(Pattern pattern, int number) {
        this.pattern = pattern;
        this.number = number;
    }

    @Override
    public @Nullable BitSet mark(CharSequence text, @Nullable BitSet found) {
        BitSet marks = found;
        try {
            for (Matcher matcher = pattern.matcher(new Metered(text)); matcher.find(); ) {
                if (matcher.end() > matcher.start()) {
                    marks = Finder.including(marks, matcher.start(), matcher.end());
                }
            }
            return marks;
        } catch (Exhausted | StackOverflowError tooCostly) {
            problems.mention("item " + number + " backtracks too much on some text; such text is redacted whole");
            return Finder.including(marks, 0, text.length());
        }
    }

    private static final class Exhausted extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private static final class Metered implements CharSequence {
        private final CharSequence text;
        private long readsLeft;

        Metered(CharSequence text) {
            this.text = text;
            this.readsLeft = READS_AT_LEAST + READS_PER_CHAR * text.length();
        }

        @Override
        public char charAt(int index) {
            if (--readsLeft < 0) {
                throw new Exhausted();
            }
            return text.charAt(index);
        }

        @Override
        public int length() {
            return text.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.subSequence(start, end);
        }

        @Override
        public String toString() {
            return text.toString();
        }
    }
}
