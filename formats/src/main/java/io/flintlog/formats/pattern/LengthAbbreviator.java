package io.flintlog.formats.pattern;

/** Logback's rule: packages shrink to one letter, from the left, until the name fits. The last part always stays whole. */
final class LengthAbbreviator extends Abbreviator {
    private final int length;

    /** A length of 0 leaves only the last part. */
    LengthAbbreviator(int length) {
        this.length = length;
    }

    @Override
    String abbreviate(String name) {
        int lastDot = name.lastIndexOf('.');
        if (length == 0) {
            return name.substring(lastDot + 1);
        }
        if (name.length() < length) {
            return name;
        }
        StringBuilder shortened = new StringBuilder();
        int from = 0;
        // The first package shrinks even if the name has exactly the length.
        while (from <= lastDot && (from == 0 || shortened.length() + name.length() - from > length)) {
            int dot = name.indexOf('.', from);
            shortened.append(name, from, Math.min(from + 1, dot)).append('.');
            from = dot + 1;
        }
        return shortened.append(name, from, name.length()).toString();
    }
}
