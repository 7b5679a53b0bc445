package io.flintlog.formats.encoders;

import io.flintlog.formats.members.JsonStyle;
import io.flintlog.formats.pattern.Thrown;
import io.flintlog.formats.text.Digits;
import io.flintlog.formats.text.Json;
import io.flintlog.formats.text.Piece;
import io.flintlog.spi.ByteOutput;
import org.jspecify.annotations.Nullable;

/** Writes an exception as the nested objects of Logback's {@code JsonEncoder}; if {@code isOld}, as that of 1.5. */
record ThrowableJson(JsonStyle style, boolean isOld, ByteOutput out) {
    private static final Piece CLASS_NAME = new Piece("{\"className\":");
    private static final Piece METHOD_NAME = new Piece(",\"methodName\":");
    private static final Piece FILE_NAME = new Piece(",\"fileName\":");
    private static final Piece LINE_NUMBER = new Piece(",\"lineNumber\":");

    void write(Thrown thrown) {
        CLASS_NAME.write(out);
        text(thrown.type());
        style.name("message", out);
        text(thrown.message());
        if (thrown.isCircular()) {
            out.utf8(isOld ? ",\"cyclic\":\"true\"" : ",\"cyclic\":true");
        }
        frames(thrown);
        Thrown cause = thrown.cause();
        if (cause != null) {
            style.name("cause", out);
            write(cause);
        }
        if (!thrown.suppressed().isEmpty()) {
            style.name("suppressed", out);
            int start = out.size();
            for (Thrown suppressed : thrown.suppressed()) {
                out.write(',');
                write(suppressed);
            }
            Json.enclose(start, '[', ']', out);
        }
        if (!thrown.notes().isEmpty()) {
            style.name("cut", out);
            text(String.join(" ", thrown.notes()));
        }
        out.write('}');
    }

    private void frames(Thrown thrown) {
        int common = thrown.sharedFrames();
        int count = isOld && common == thrown.depth() ? common : thrown.depth() - common;
        int cut = 0;
        style.name("stepArray", out);
        int start = out.size();
        for (int i = 0; i < count; i++) {
            StackTraceElement frame = thrown.frame(i);
            if (frame == null) {
                cut++;
            } else {
                out.write(',');
                frame(frame);
            }
        }
        Json.enclose(start, '[', ']', out);
        count("cutFramesCount", cut);
        count("commonFramesCount", common);
    }

    private void frame(StackTraceElement frame) {
        CLASS_NAME.write(out);
        text(frame.getClassName());
        METHOD_NAME.write(out);
        text(frame.getMethodName());
        FILE_NAME.write(out);
        text(frame.getFileName());
        LINE_NUMBER.write(out);
        Digits.write(frame.getLineNumber(), out);
        out.write('}');
    }

    private void count(String name, int count) {
        if (count > 0) {
            style.name(name, out);
            Digits.write(count, out);
        }
    }

    private void text(@Nullable String text) {
        style.stringOrNull(text == null && isOld ? "null" : text, out);
    }
}
