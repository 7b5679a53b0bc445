package io.flintlog.formats.pattern;

/** What is wrong with a pattern, and where. */
final class PatternException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    PatternException(int position, String problem) {
        super(describe(position, problem));
    }

    static String describe(int position, String problem) {
        return "at position " + (position + 1) + ", " + problem;
    }
}
