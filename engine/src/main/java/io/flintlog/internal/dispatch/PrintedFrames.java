package io.flintlog.internal.dispatch;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Prints the frames of an exception, and remembers the latest texts: a failure that is logged often comes from one place. */
final class PrintedFrames {
    private static final int SLOTS = 16;
    private static final int LONGEST_KEPT = 32 * 1024;

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Printed(StackTraceElement[] frames, int indent, String text) {}

    private final @Nullable Printed[] latest = new Printed[SLOTS];

    /** Appends a line end and a line for each frame. The array must not change afterwards. */
    void append(StackTraceElement[] frames, int indent, StringBuilder out) {
        if (frames.length == 0) {
            return;
        }
        int slot = (frames.length * 31 + frames[0].getLineNumber()) & (SLOTS - 1);
        Printed known = latest[slot];
        if (known != null && known.indent == indent && Arrays.equals(known.frames, frames)) {
            out.append(known.text);
            return;
        }
        int start = out.length();
        for (StackTraceElement frame : frames) {
            out.append('\n');
            for (int i = 0; i < indent; i++) {
                out.append('\t');
            }
            frame(out.append("at "), frame);
        }
        if (out.length() - start <= LONGEST_KEPT) {
            latest[slot] = new Printed(frames, indent, out.substring(start));
        }
    }

    private static void frame(StringBuilder out, StackTraceElement frame) {
        out.append(frame.getClassName())
                .append('.')
                .append(frame.getMethodName())
                .append('(');
        if (frame.isNativeMethod()) {
            out.append("Native Method");
        } else if (frame.getFileName() == null) {
            out.append("Unknown Source");
        } else {
            out.append(frame.getFileName());
            if (frame.getLineNumber() >= 0) {
                out.append(':').append(frame.getLineNumber());
            }
        }
        out.append(')');
    }
}
