package io.flintlog.formats.pattern;

import io.flintlog.internal.event.CapturedThrowable;
import io.flintlog.spi.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a printed stack trace back into its exceptions, for an event that came from a file or from another process. */
final class StackText {
    /** Deeper than the engine ever captures. Later exceptions are read as text, so that printing cannot overflow. */
    private static final int MAX_LINKS = 512;

    /** It bounds the backtracking of the expression below. */
    private static final int MAX_FRAME_LENGTH = 2000;

    private static final Pattern FRAME = Pattern.compile(
            "\\s+at (?:(?:([^/\\s(]*)/)??([^/\\s(@]*)(?:@([^/\\s(]*))?/(?!0x|\\d))?([^\\s(]+)\\.([^.(]+)\\((.*?)(?::(\\d{1,9}))?\\)"
                    + "(?: ~?\\[.*])?");
    private static final Pattern OMITTED =
            Pattern.compile("\\s+(?:\\.\\.\\. (\\d{1,6}) (?:more|common frames omitted)|\\[cut (\\d{1,6}) frames])");
    private static final Pattern CAPTIONED = Pattern.compile(
            "(\t*)(" + Thrown.CAUSED_BY + "|" + Thrown.SUPPRESSED + "|" + Thrown.NEXT + ")(.*)", Pattern.DOTALL);

    private static final Pattern NOTE = Pattern.compile("(\t*)(\\[cut \\d+ (?:causes|suppressed|next exceptions)])");

    private final Failure failure;
    private final List<CapturedThrowable> notes = new ArrayList<>();
    private final List<CapturedThrowable> links = new ArrayList<>();
    private final List<StackTraceElement> frames = new ArrayList<>();
    private final StringBuilder heading = new StringBuilder();
    private String caption = "";
    private int indent;
    private int shared;
    private int cut;

    private StackText(Failure failure) {
        this.failure = failure;
    }

    static List<CapturedThrowable> parse(Failure failure) {
        StackText reader = new StackText(failure);
        String stack = failure.stack().toString();
        String usual = failure.type() + (failure.message() == null ? "" : ": " + failure.message());
        // The message may itself look like frames.
        int from = stack.startsWith(usual) ? usual.length() : 0;
        List<String> lines = stack.substring(from).lines().toList();
        reader.heading.append(stack, 0, from).append(lines.isEmpty() ? "" : lines.get(0));
        if (reader.heading.isEmpty()) {
            reader.heading.append(usual);
        }
        for (int i = 1; i < lines.size(); i++) {
            reader.read(lines.get(i));
        }
        reader.endException();
        return reader.links;
    }

    private void read(String line) {
        if (note(line)) {
            return;
        }
        Matcher frame = FRAME.matcher(line.length() <= MAX_FRAME_LENGTH ? line : "");
        Matcher omitted = OMITTED.matcher(line);
        Matcher captioned = CAPTIONED.matcher(line);
        if (frame.matches()) {
            frames.add(frameOf(frame));
        } else if (omitted.matches() && omitted.group(1) != null) {
            shared = Integer.parseInt(omitted.group(1));
        } else if (omitted.matches()) {
            cut = Integer.parseInt(omitted.group(2));
        } else if (captioned.matches() && links.size() < MAX_LINKS) {
            endException();
            indent = captioned.group(1).length();
            caption = captioned.group(2);
            heading.append(captioned.group(3));
        } else {
            // What is not understood, such as another language's frames, is kept with the message.
            heading.append('\n').append(line);
        }
    }

    private boolean note(String line) {
        Matcher note = NOTE.matcher(line);
        return note.matches() && notes.add(CapturedThrowable.line(note.group(1).length(), "", note.group(2), null));
    }

    private static StackTraceElement frameOf(Matcher frame) {
        String file = frame.group(6);
        boolean isNative = file.equals("Native Method");
        int line = frame.group(7) == null ? -1 : Integer.parseInt(frame.group(7));
        return new StackTraceElement(
                frame.group(1),
                frame.group(2),
                frame.group(3),
                frame.group(4),
                frame.group(5),
                isNative || file.equals("Unknown Source") ? null : file,
                isNative ? -2 : line);
    }

    private void endException() {
        String text = heading.toString();
        int colon = text.startsWith("[") ? -1 : text.indexOf(": ");
        String type = colon < 0 ? text : text.substring(0, colon);
        String message = colon < 0 ? null : text.substring(colon + 2);
        boolean isUsual = links.isEmpty() ? type.equals(failure.type()) : type.indexOf('\n') < 0;
        links.add(new CapturedThrowable(
                indent,
                caption,
                isUsual || !links.isEmpty() ? type : failure.type(),
                isUsual || !links.isEmpty() ? message : failure.message(),
                isUsual ? null : text,
                frames.toArray(new StackTraceElement[0]),
                cut,
                shared));
        links.addAll(notes);
        notes.clear();
        frames.clear();
        heading.setLength(0);
        shared = 0;
        cut = 0;
    }
}
