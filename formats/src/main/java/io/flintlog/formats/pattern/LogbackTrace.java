package io.flintlog.formats.pattern;

import io.flintlog.formats.text.Piece;
import io.flintlog.internal.dispatch.EventParts;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Failure;
import io.flintlog.spi.LogEvent;
import java.util.List;

/** A stack trace as Logback prints it. */
final class LogbackTrace extends Segment {
    private static final Piece LINE_END = new Piece(System.lineSeparator());

    private final int frameLimit;
    private final List<String> hidden;
    private final boolean rootFirst;
    private final boolean showsPackaging;
    private final UserText text;
    private final Frames frames;

    /** The limit is on the frames of each exception. A frame that contains one of the hidden texts is left out. */
    LogbackTrace(int frameLimit, List<String> hidden, boolean rootFirst, boolean showsPackaging, UserText text) {
        super(Input.EVENT);
        this.frameLimit = frameLimit;
        this.hidden = hidden;
        this.rootFirst = rootFirst;
        this.showsPackaging = showsPackaging;
        this.text = text;
        this.frames = new Frames(text, "na");
    }

    @Override
    void write(LogEvent event, ByteOutput out) {
        Failure failure = event.error();
        if (failure != null) {
            // This JVM's jars say nothing about an event from a file.
            write(Thrown.of(event, failure), event instanceof EventParts, out);
        }
    }

    void write(Thrown top, boolean isLocal, ByteOutput out) {
        writeChain(top.causesFirst(true), "", 0, showsPackaging && isLocal, out);
    }

    /** Logback looks up the jars of the main chain, and of the exceptions that it suppressed, but not of their causes. */
    private void writeChain(Thrown thrown, String caption, int indent, boolean packaging, ByteOutput out) {
        Thrown cause = thrown.cause();
        if (cause != null && rootFirst) {
            writeChain(cause, caption, indent, packaging && indent == 0, out);
        }
        Frames.indent(indent, out);
        out.utf8(cause != null && rootFirst ? "Wrapped by: " : caption);
        writeHeading(thrown, out);
        writeFrames(thrown, indent + 1, packaging, out);
        for (Thrown suppressed : thrown.suppressed()) {
            writeChain(suppressed, Thrown.SUPPRESSED, indent + 1, packaging && indent == 0, out);
        }
        for (String note : thrown.notes()) {
            writeLine(indent + 1, note, out);
        }
        if (cause != null && !rootFirst) {
            writeChain(cause, Thrown.CAUSED_BY, indent, packaging && indent == 0, out);
        }
    }

    private void writeHeading(Thrown thrown, ByteOutput out) {
        if (thrown.isCircular()) {
            text.write("[CIRCULAR REFERENCE: " + thrown.type() + ": " + thrown.message() + "]", out);
        } else {
            text.write(thrown.firstLine(), out);
        }
        LINE_END.write(out);
    }

    private void writeFrames(Thrown thrown, int indent, boolean packaging, ByteOutput out) {
        // Under a limit, Logback neither leaves out the shared frames nor counts them.
        int shared = frameLimit > thrown.depth() ? thrown.sharedFrames() : 0;
        int end = Math.min(frameLimit, thrown.depth() - shared);
        int skipped = 0;
        for (int i = 0; i < end; i++) {
            StackTraceElement frame = thrown.frame(i);
            if (frame == null) {
                int cut = thrown.cutFrom(i);
                writeLine(indent, "[cut " + cut + " frames]", out);
                i += cut - 1;
            } else if (isHidden(frame)) {
                skipped++;
                end = Math.min(end + 1, thrown.depth());
            } else {
                Frames.indent(indent, out);
                frames.write(frame, out);
                if (packaging) {
                    frames.writeOrigin(frame, out);
                }
                endFrame(skipped, out);
                skipped = 0;
            }
        }
        if (skipped > 0) {
            endFrame(skipped, out);
        }
        if (shared > 0) {
            writeLine(indent, "... " + shared + " common frames omitted", out);
        }
    }

    private static void endFrame(int skippedBefore, ByteOutput out) {
        if (skippedBefore > 0) {
            out.utf8(" [" + skippedBefore + " skipped]");
        }
        LINE_END.write(out);
    }

    private boolean isHidden(StackTraceElement frame) {
        if (hidden.isEmpty()) {
            return false;
        }
        String line = "at " + frame;
        for (String part : hidden) {
            if (line.contains(part)) {
                return true;
            }
        }
        return false;
    }

    private void writeLine(int indent, String line, ByteOutput out) {
        Frames.indent(indent, out);
        text.write(line, out);
        LINE_END.write(out);
    }
}
