package io.flintlog.formats.pattern;

import io.flintlog.internal.dispatch.EventParts;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Failure;
import io.flintlog.spi.LogEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A stack trace as Log4j 2 prints it. */
final class Log4jTrace extends Segment {
    private final boolean rootFirst;
    private final boolean showsPackaging;
    private final Segment suffix;
    private final UserText text;
    private final Frames frames;
    private final List<String> hiddenPackages = new ArrayList<>();
    private String separator = System.lineSeparator();
    private int maxLines = Integer.MAX_VALUE;

    /** The word is a main name. The suffix follows each line. */
    Log4jTrace(String word, List<String> options, Segment suffix, UserText text) {
        super(Input.EVENT);
        this.rootFirst = word.equals("rException");
        this.showsPackaging = word.startsWith("x");
        this.suffix = suffix;
        this.text = text;
        this.frames = new Frames(text, "?");
        for (String option : options) {
            // As in {full,filters(...)}.
            int comma = option.indexOf(',');
            boolean hasTwo = comma >= 0 && option.lastIndexOf('(', comma) < 0;
            read(hasTwo ? option.substring(0, comma).trim() : "");
            read(option.substring(hasTwo ? comma + 1 : 0).trim());
        }
    }

    private void read(String option) {
        String given = argument(option, "separator");
        String packages = argument(option, "filters");
        Integer lines = PatternCompiler.number(option);
        String word = option.toLowerCase(Locale.ROOT);
        if (given != null) {
            separator = given;
        } else if (packages != null) {
            hiddenPackages.clear();
            hiddenPackages.addAll(PatternOptions.commaList(packages));
        } else if (lines != null) {
            maxLines = lines;
        } else if (word.equals("none")) {
            maxLines = 0;
        } else if (word.equals("short") || word.startsWith("short.")) {
            maxLines = 2;
        } else if (!word.isEmpty() && !word.equals("full") && !word.startsWith("ansi") && suffixIn(option) == null) {
            throw new IllegalArgumentException(
                    option + " is not none, short, full, a number, filters(), separator() or suffix()");
        }
    }

    /** Whether an option can only be meant as Log4j's. */
    static boolean isOwnOption(String option) {
        return option.equals("none")
                || option.startsWith("short.")
                || option.contains("filters(")
                || option.contains("separator(")
                || option.contains("suffix(");
    }

    /** The pattern of a suffix option, or null. */
    static @Nullable String suffixIn(String option) {
        int comma = option.indexOf(',');
        String last = option.substring(comma >= 0 && option.lastIndexOf('(', comma) < 0 ? comma + 1 : 0)
                .trim();
        return argument(last, last.startsWith("S(") ? "S" : "suffix");
    }

    private static @Nullable String argument(String option, String name) {
        return option.startsWith(name) && option.startsWith("(", name.length()) && option.endsWith(")")
                ? option.substring(name.length() + 1, option.length() - 1)
                : null;
    }

    String separator() {
        return separator;
    }

    @Override
    void write(LogEvent event, ByteOutput out) {
        Failure failure = event.error();
        if (failure == null) {
            return;
        }
        Thrown top = Thrown.of(event, failure);
        Printing printing = new Printing(event, top, out);
        if (rootFirst) {
            printing.rootFirst(top.causesFirst(false), 0);
        } else {
            printing.inOrder(top, "", 0);
        }
        printing.finish();
    }

    /** One trace. It is written whole, and then cut after the last line that is allowed. */
    private final class Printing {
        private final ByteOutput out;
        private final byte[] lineEnd;

        /** Log4j names the jar of a class only if the main chain has a frame of it. */
        private final Set<String> packaged = new HashSet<>();

        private int lines;
        private int end;

        Printing(LogEvent event, Thrown top, ByteOutput out) {
            this.out = out;
            end = out.size();
            out.write(' ');
            suffix.write(event, out);
            out.setSize(out.size() == end + 1 ? end : out.size());
            out.utf8(separator);
            lineEnd = Arrays.copyOfRange(out.array(), end, out.size());
            out.setSize(end);
            boolean packaging = showsPackaging && event instanceof EventParts;
            for (Thrown thrown = top; packaging && thrown != null; thrown = thrown.cause()) {
                for (int i = 0; i < thrown.depth() - thrown.sharedFrames(); i++) {
                    StackTraceElement frame = thrown.frame(i);
                    packaged.add(frame == null ? "" : frame.getClassName());
                }
            }
        }

        void inOrder(Thrown thrown, String caption, int indent) {
            Frames.indent(indent, out);
            out.utf8(caption);
            one(thrown, indent);
            for (Thrown suppressed : thrown.suppressed()) {
                inOrder(suppressed, Thrown.SUPPRESSED, indent + 1);
            }
            notes(thrown, indent);
            Thrown cause = thrown.cause();
            if (cause != null) {
                inOrder(cause, Thrown.CAUSED_BY, indent);
            }
        }

        void rootFirst(Thrown thrown, int indent) {
            Thrown cause = thrown.cause();
            if (cause != null) {
                rootFirst(cause, indent);
                Frames.indent(indent, out);
                out.utf8("Wrapped by: ");
            }
            one(thrown, indent);
            // Log4j has a caption for the first of them only.
            if (!thrown.suppressed().isEmpty()) {
                Frames.indent(indent + 1, out);
                out.utf8(Thrown.SUPPRESSED);
            }
            for (Thrown suppressed : thrown.suppressed()) {
                rootFirst(suppressed, indent + 1);
            }
            notes(thrown, indent);
        }

        private void one(Thrown thrown, int indent) {
            line(0, thrown.isCircular() ? "[CIRCULAR REFERENCE: " + thrown.firstLine() + "]" : thrown.firstLine());
            int hidden = 0;
            for (int i = 0; i < thrown.depth() - thrown.sharedFrames() && lines < maxLines; i++) {
                StackTraceElement frame = thrown.frame(i);
                if (frame != null && isHidden(frame)) {
                    hidden++;
                    continue;
                }
                hiddenFrames(hidden, indent + 1);
                hidden = 0;
                if (frame == null) {
                    int cut = thrown.cutFrom(i);
                    line(indent + 1, "[cut " + cut + " frames]");
                    i += cut - 1;
                } else {
                    frame(frame, indent + 1);
                }
            }
            hiddenFrames(hidden, indent + 1);
            if (thrown.sharedFrames() > 0) {
                line(indent + 1, "... " + thrown.sharedFrames() + " more");
            }
        }

        private void frame(StackTraceElement frame, int indent) {
            Frames.indent(indent, out);
            frames.write(frame, out);
            if (packaged.contains(frame.getClassName())) {
                frames.writeOrigin(frame, out);
            }
            endLine();
        }

        private boolean isHidden(StackTraceElement frame) {
            for (String start : hiddenPackages) {
                if (frame.getClassName().startsWith(start)) {
                    return true;
                }
            }
            return false;
        }

        private void hiddenFrames(int count, int indent) {
            if (count > 0) {
                line(indent, count == 1 ? "..." : "... suppressed " + count + " lines");
            }
        }

        private void notes(Thrown thrown, int indent) {
            for (String note : thrown.notes()) {
                line(indent + 1, note);
            }
        }

        private void line(int indent, String line) {
            Frames.indent(indent, out);
            text.write(line, out);
            endLine();
        }

        private void endLine() {
            out.write(lineEnd);
            if (lines++ < maxLines) {
                end = out.size();
            }
        }

        void finish() {
            out.setSize(end);
        }
    }
}
