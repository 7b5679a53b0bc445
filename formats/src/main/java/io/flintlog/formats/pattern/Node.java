package io.flintlog.formats.pattern;

import java.util.List;

/**
 * A parsed part of a pattern: literal text, or a conversion.
 *
 * @param position the index of its {@code %} in the pattern
 * @param text the literal text, or the word's main name
 * @param body the pattern that the word wraps
 * @param second the replacement of {@code %equals}, or the suffix of an exception's lines
 */
record Node(
        Kind kind, int position, String text, Width width, List<String> options, List<Node> body, List<Node> second) {
    enum Kind {
        LITERAL,
        LOGBACK,
        LOG4J,
        UNKNOWN
    }

    static Node literal(String text) {
        return new Node(Kind.LITERAL, 0, text, Width.ANY, List.of(), List.of(), List.of());
    }

    Node withoutWidth() {
        return new Node(kind, position, text, Width.ANY, options, body, second);
    }

    /** An empty string if there is no such option. */
    String option(int index) {
        return index < options.size() ? options.get(index) : "";
    }
}
