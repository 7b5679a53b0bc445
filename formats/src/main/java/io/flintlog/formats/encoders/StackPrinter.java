package io.flintlog.formats.encoders;

import io.flintlog.formats.pattern.Thrown;

/** Walks an exception's causes and suppressed exceptions, with the root cause last or first. */
abstract class StackPrinter {
    static final String NEW_LINE = System.lineSeparator();

    final StackOptions options;

    StackPrinter(StackOptions options) {
        this.options = options;
    }

    /** Appends the first line of one exception, after its caption and with no line end. */
    abstract void heading(Thrown thrown, int indent, StringBuilder text);

    /** Appends the lines for its frames. None of the first {@code shown} was cut. */
    abstract void frames(Thrown thrown, int shown, int common, int indent, StringBuilder text);

    /** Cuts the text to {@code maxLength}. */
    abstract void shorten(StringBuilder text);

    final String print(Thrown thrown) {
        StringBuilder text = new StringBuilder(1024);
        chain(thrown, "", 0, text);
        shorten(text);
        return text.toString();
    }

    private void chain(Thrown thrown, String caption, int indent, StringBuilder text) {
        Thrown cause = thrown.cause();
        if (cause == null) {
            one(thrown, caption, indent, text);
        } else if (options.rootFirst()) {
            chain(cause, caption, indent, text);
            one(thrown, "Wrapped by: ", indent, text);
        } else {
            one(thrown, caption, indent, text);
            chain(cause, "Caused by: ", indent, text);
        }
    }

    private void one(Thrown thrown, String caption, int indent, StringBuilder text) {
        heading(thrown, indent, indent(indent, text).append(caption));
        text.append(NEW_LINE);
        int common = options.commonFrames() ? 0 : thrown.sharedFrames();
        int shown = 0;
        while (shown < thrown.depth() - common && thrown.frame(shown) != null) {
            shown++;
        }
        frames(thrown, shown, common, indent + 1, text);
        if (shown < thrown.depth() - common) {
            line("[cut " + (thrown.depth() - common - shown) + " frames]", indent + 1, text);
        }
        for (Thrown suppressed : thrown.suppressed()) {
            chain(suppressed, "Suppressed: ", indent + 1, text);
        }
        for (String note : thrown.notes()) {
            line(note, indent, text);
        }
    }

    static StringBuilder indent(int tabs, StringBuilder text) {
        for (int i = 0; i < tabs; i++) {
            text.append('\t');
        }
        return text;
    }

    static void line(String line, int indent, StringBuilder text) {
        indent(indent, text).append(line).append(NEW_LINE);
    }
}
