package io.flintlog.formats.encoders;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.flintlog.formats.members.Keys;
import io.flintlog.formats.pattern.LogbackText;
import io.flintlog.formats.pattern.Thrown;
import io.flintlog.spi.Settings;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** A stack trace as the Logstash encoder's {@code ShortenedThrowableConverter} prints it. */
final class ShortenedStack extends StackPrinter {
    /** The keys that only this printer has. */
    static final List<String> KEYS = List.of("stack.class-length", "stack.exclude", "stack.truncate-after");

    private final int classLength;
    private final List<Pattern> excluded;
    private final List<Pattern> lastFrames;

    ShortenedStack(StackOptions options, Settings settings) {
        super(options);
        classLength = (int) settings.number("stack.class-length", -1, -1, Integer.MAX_VALUE);
        excluded = patterns(settings, "stack.exclude");
        lastFrames = patterns(settings, "stack.truncate-after");
    }

    private static List<Pattern> patterns(Settings settings, String key) {
        try {
            return Keys.list(settings, key).stream().map(Pattern::compile).toList();
        } catch (PatternSyntaxException bad) {
            Keys.reject(settings, key, "not a regular expression: " + bad.getDescription());
            return List.of();
        }
    }

    @Override
    void heading(Thrown thrown, int indent, StringBuilder text) {
        if (options.hashes() && indent == 0) {
            text.append(StackOptions.hashMark(thrown, this::isIncluded, 0));
        }
        text.append(abbreviated(thrown.type())).append(": ").append(thrown.message());
    }

    @Override
    void frames(Thrown thrown, int shown, int common, int indent, StringBuilder text) {
        int printed = 0;
        int skipped = 0;
        for (int i = 0; i < shown; i++) {
            if (printed == options.maxDepth()) {
                truncated(thrown.depth() - printed, common, indent, text);
                return;
            }
            StackTraceElement frame = requireNonNull(thrown.frame(i));
            boolean isLast = matches(lastFrames, frame);
            if (i > 0 && !isIncluded(frame)) {
                if (isLast) {
                    line("... " + skipped + " frames excluded", indent, text);
                    frame(frame, indent, text);
                    truncated(thrown.depth() - printed - 1 - skipped, common, indent, text);
                    return;
                }
                // One frame between two others takes no more room than the line that would stand for it.
                if (skipped > 0 || i + 1 == shown || !isIncluded(requireNonNull(thrown.frame(i + 1)))) {
                    skipped++;
                    continue;
                }
            }
            count(skipped, " frames excluded", indent, text);
            skipped = 0;
            frame(frame, indent, text);
            printed++;
            if (isLast) {
                truncated(thrown.depth() - printed, common, indent, text);
                return;
            }
        }
        count(skipped, " frames excluded", indent, text);
        count(common, " common frames omitted", indent, text);
    }

    private static void count(int count, String what, int indent, StringBuilder text) {
        if (count > 0) {
            line("... " + count + what, indent, text);
        }
    }

    private static void truncated(int count, int common, int indent, StringBuilder text) {
        String including = common > 0 ? " (including " + common + " common frames)" : "";
        line("... " + count + " frames truncated" + including, indent, text);
    }

    private void frame(StackTraceElement frame, int indent, StringBuilder text) {
        indent(indent, text).append("at ").append(abbreviated(frame.getClassName()));
        text.append('.').append(frame.getMethodName());
        text.append('(').append(requireNonNullElse(frame.getFileName(), "Unknown Source"));
        if (frame.getLineNumber() >= 0) {
            text.append(':').append(frame.getLineNumber());
        }
        text.append(')').append(NEW_LINE);
    }

    private boolean isIncluded(StackTraceElement frame) {
        // Generated classes have new names in each run, which would change the hash.
        return (excluded.isEmpty() && options.hashes())
                ? frame.getFileName() != null && frame.getLineNumber() >= 0
                : !matches(excluded, frame);
    }

    private static boolean matches(List<Pattern> patterns, StackTraceElement frame) {
        String method = patterns.isEmpty() ? "" : frame.getClassName() + "." + frame.getMethodName();
        for (Pattern pattern : patterns) {
            if (pattern.matcher(method).find()) {
                return true;
            }
        }
        return false;
    }

    private String abbreviated(String className) {
        return classLength < 0 ? className : LogbackText.abbreviate(className, classLength);
    }

    @Override
    void shorten(StringBuilder text) {
        if (text.length() > options.maxLength()) {
            String end = "..." + NEW_LINE;
            text.setLength(Math.max(0, options.maxLength() - end.length()));
            text.append(end);
        }
    }
}
