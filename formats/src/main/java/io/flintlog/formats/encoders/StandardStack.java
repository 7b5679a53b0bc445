package io.flintlog.formats.encoders;

import io.flintlog.formats.pattern.Thrown;

/** A stack trace as Spring Boot's {@code StandardStackTracePrinter} prints it. With no options, that is Java's way. */
final class StandardStack extends StackPrinter {
    /** What {@code Objects.hash} adds for three values. */
    private static final int FRAME_SEED = 31 * 31 * 31;

    StandardStack(StackOptions options) {
        super(options);
    }

    @Override
    void heading(Thrown thrown, int indent, StringBuilder text) {
        text.append(thrown.isCircular() ? "[CIRCULAR REFERENCE: " : "");
        if (options.hashes()) {
            text.append(StackOptions.hashMark(thrown, frame -> true, FRAME_SEED));
        }
        if (thrown.heading() != null) {
            text.append(thrown.heading());
        } else if (thrown.message() != null) {
            text.append(thrown.type()).append(": ").append(thrown.message());
        } else {
            text.append(thrown.type());
        }
        text.append(thrown.isCircular() ? "]" : "");
    }

    @Override
    void frames(Thrown thrown, int shown, int common, int indent, StringBuilder text) {
        for (int i = 0; i < Math.min(shown, options.maxDepth()); i++) {
            indent(indent, text).append("at ").append(thrown.frame(i)).append(NEW_LINE);
        }
        if (shown > options.maxDepth()) {
            line("... " + (shown - options.maxDepth()) + " filtered", indent, text);
        }
        if (common > 0) {
            line("... " + common + " more", indent, text);
        }
    }

    @Override
    void shorten(StringBuilder text) {
        int room = Math.max(0, options.maxLength() - "...".length());
        if (text.length() > room) {
            text.setLength(room);
            // Boot leaves no mark when the room ends with a line.
            if (room > 0 && !text.toString().endsWith(NEW_LINE)) {
                text.append("...");
            }
        }
    }
}
