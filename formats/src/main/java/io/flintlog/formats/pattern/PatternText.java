package io.flintlog.formats.pattern;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A pattern and the place in it that is being read. The parsers of both dialects share one, since they can nest. */
final class PatternText {
    private static final int MAX_DEPTH = 64;

    final String pattern;
    int at;

    /** The end of the part that is being read. */
    int end;

    private final Set<String> unknown = new LinkedHashSet<>();
    private int depth;

    PatternText(String pattern) {
        this.pattern = pattern;
        this.end = pattern.length();
    }

    List<Node> parse(boolean log4j) {
        return log4j ? new Log4jParser(this).nodes() : new LogbackParser(this).nodes(-1);
    }

    List<String> unknownWords() {
        return List.copyOf(unknown);
    }

    void noteUnknown(String word) {
        unknown.add(word);
    }

    boolean hasMore() {
        return at < end;
    }

    char next() {
        return pattern.charAt(at++);
    }

    boolean sees(char c) {
        return at < end && pattern.charAt(at) == c;
    }

    boolean skip(char c) {
        boolean found = sees(c);
        at += found ? 1 : 0;
        return found;
    }

    void enterGroup() {
        if (++depth > MAX_DEPTH) {
            throw new PatternException(at - 1, "groups are nested more than " + MAX_DEPTH + " deep");
        }
    }

    void leaveGroup() {
        depth--;
    }

    /** Reads a format modifier, which may be empty. Only Log4j pads with zeros. */
    Width width(boolean log4j) {
        int start = at;
        boolean padsRight = false;
        boolean zeros = false;
        while (sees('-') || sees('0')) {
            boolean minus = next() == '-';
            padsRight |= minus;
            zeros |= !minus;
        }
        int min = Math.max(0, number());
        if (min > Width.MAX_PADDING) {
            throw new PatternException(start, "the width is above " + Width.MAX_PADDING);
        }
        if (!skip('.')) {
            return new Width(min, Integer.MAX_VALUE, padsRight, false, zeros && log4j);
        }
        boolean keepsStart = skip('-');
        int max = number();
        if (max < 0) {
            throw new PatternException(at, "a number must follow the dot of a width");
        }
        return new Width(min, max, padsRight, keepsStart, zeros && log4j);
    }

    /** -1 if there is none. */
    private int number() {
        long number = -1;
        while (hasMore() && pattern.charAt(at) >= '0' && pattern.charAt(at) <= '9') {
            number = Math.min(Integer.MAX_VALUE, 10 * Math.max(0, number) + (next() - '0'));
        }
        return (int) number;
    }

    /** Reads a word, which may be empty. */
    String word(boolean log4j) {
        int start = at;
        while (hasMore() && isWordPart(pattern.charAt(at), log4j)) {
            at++;
        }
        return pattern.substring(start, at);
    }

    private static boolean isWordPart(char c, boolean log4j) {
        return log4j ? Character.isUnicodeIdentifierPart(c) : Character.isJavaIdentifierPart(c);
    }

    /** Ends a run of literal text. */
    static void flush(StringBuilder literal, List<Node> nodes) {
        if (!literal.isEmpty()) {
            nodes.add(Node.literal(literal.toString()));
            literal.setLength(0);
        }
    }
}
