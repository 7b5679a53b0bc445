package io.flintlog.formats.pattern;

import io.flintlog.internal.diagnostics.Diagnostics;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns nodes into segments. What each word means is in {@link LogbackWords} and {@link Log4jWords}. */
final class PatternCompiler {
    final PatternOptions options;
    final UserText text;

    private boolean needsCaller;
    private boolean handlesExceptions;

    PatternCompiler(PatternOptions options) {
        this.options = options;
        this.text = new UserText(options.escapes);
    }

    /** The whole pattern, and the stack trace if it has no word for that. */
    Segment record(List<Node> nodes) {
        Segment whole = compile(nodes);
        if (!handlesExceptions && options.appendsExceptions) {
            boolean endsLine = !nodes.isEmpty() && isLineEnd(nodes.get(nodes.size() - 1));
            whole = Sequence.of(
                    whole,
                    options.isLog4j
                            ? new Log4jWords(this).appendedTrace(endsLine)
                            : new LogbackWords(this).appendedTrace());
        }
        return Sequence.cached(whole, text);
    }

    static boolean isLineEnd(Node node) {
        return node.kind() != Node.Kind.LITERAL && node.text().equals("n");
    }

    Segment compile(List<Node> nodes) {
        List<Segment> parts = new ArrayList<>();
        for (Node node : nodes) {
            parts.add(compile(node));
        }
        return Sequence.of(parts);
    }

    Segment compile(Node node) {
        Segment segment;
        try {
            segment = switch (node.kind()) {
                case LITERAL -> new Literal(node.text());
                case LOGBACK -> new LogbackWords(this).compile(node);
                case LOG4J -> new Log4jWords(this).compile(node);
                case UNKNOWN -> throw new PatternException(node.position(), "%" + node.text() + " is not a known word");
            };
        } catch (IllegalArgumentException bad) {
            throw new PatternException(node.position(), "in %" + node.text() + ", " + bad.getMessage());
        }
        return node.width().isAny() ? segment : new Padded(Sequence.body(segment, text), node.width());
    }

    /** The body of a word that reworks its output. */
    Segment body(Node node) {
        return Sequence.body(compile(node.body()), text);
    }

    /** The body between two texts, which are left out if it is empty. */
    Segment around(Segment before, Segment body, Segment after) {
        boolean isCachedWhole = before.input.and(body.input) != Segment.Input.EVENT;
        return new Enclosed(before, isCachedWhole ? body : Sequence.cached(body, text), after);
    }

    /** A part of the call site. The text stands for it in an event that has none. */
    Segment caller(EventValue.Part part, Abbreviator abbreviator, String absent) {
        needsCaller = true;
        return new EventValue(part, abbreviator, absent, text);
    }

    Segment value(EventValue.Part part) {
        return new EventValue(part, Abbreviator.NONE, "", text);
    }

    Segment message() {
        return new MessageSegment(text, options.trustedComponents);
    }

    boolean needsCaller() {
        return needsCaller;
    }

    void noteExceptionWord() {
        handlesExceptions = true;
    }

    /** For a mistake that the old library passes over too, so that a pattern which worked there works here. */
    void warn(Node node, String problem) {
        Diagnostics.report(
                "pattern: " + PatternException.describe(node.position(), "in %" + node.text() + ", " + problem));
    }

    /** An option as a number, or null if it is none. */
    static @Nullable Integer number(String option) {
        try {
            return Integer.valueOf(option.trim());
        } catch (NumberFormatException notOne) {
            return null;
        }
    }
}
