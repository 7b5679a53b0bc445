package io.flintlog.formats.encoders;

import io.flintlog.formats.pattern.LogbackText;
import io.flintlog.formats.pattern.Thrown;
import io.flintlog.spi.LogEvent;
import io.flintlog.spi.Settings;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** The keys {@code stack.*}. */
record StackOptions(boolean rootFirst, int maxLength, int maxDepth, boolean commonFrames, boolean hashes) {
    static final StackOptions PLAIN = new StackOptions(false, Integer.MAX_VALUE, Integer.MAX_VALUE, false, false);

    private static final List<String> KEYS = List.of(
            "stack.root",
            "stack.max-length",
            "stack.max-throwable-depth",
            "stack.include-common-frames",
            "stack.include-hashes");

    private enum Root {
        LAST,
        FIRST
    }

    private enum Printer {
        AUTO,
        LOGGING_SYSTEM,
        STANDARD,
        SHORTENED
    }

    /**
     * What prints the stack trace of an event that has one. Unless {@code stack.printer} says which, it is the library's
     * own; or, once another of the keys is set, the one that the original encoder offers.
     */
    static Function<LogEvent, CharSequence> printer(Settings settings, Library library, boolean offersShortened) {
        StackOptions options = new StackOptions(
                settings.choice("stack.root", Root.LAST) == Root.FIRST,
                limit(settings, "stack.max-length"),
                limit(settings, "stack.max-throwable-depth"),
                settings.flag("stack.include-common-frames", false),
                settings.flag("stack.include-hashes", false));
        Printer printer = settings.choice("stack.printer", Printer.AUTO);
        if (printer == Printer.AUTO && (anySet(settings, KEYS) || anySet(settings, ShortenedStack.KEYS))) {
            printer = offersShortened || anySet(settings, ShortenedStack.KEYS) ? Printer.SHORTENED : Printer.STANDARD;
        }
        if (printer == Printer.SHORTENED) {
            ShortenedStack shortened = new ShortenedStack(options, settings);
            return event -> shortened.print(Parts.thrown(event).causesFirst(true));
        }
        if (printer == Printer.STANDARD || library == Library.LOG4J) {
            StandardStack standard = new StandardStack(printer == Printer.STANDARD ? options : PLAIN);
            return event -> standard.print(Parts.thrown(event));
        }
        LogbackText logback = new LogbackText(false);
        return event -> logback.stackTrace(Parts.thrown(event));
    }

    private static boolean anySet(Settings settings, List<String> keys) {
        return keys.stream().anyMatch(key -> settings.text(key) != null);
    }

    static int limit(Settings settings, String key) {
        return (int) Math.min(Integer.MAX_VALUE, settings.number(key, Long.MAX_VALUE, 1, Integer.MAX_VALUE));
    }

    /**
     * The mark that tells one place of failure from another: a hash of the types and frames of an exception and its
     * causes. The two printers differ only in the frames that count and in a number that is added to each.
     */
    static String hashMark(Thrown thrown, Predicate<StackTraceElement> counts, int frameSeed) {
        return "<#" + HexFormat.of().toHexDigits(hash(thrown, counts, frameSeed)) + "> ";
    }

    private static int hash(Thrown thrown, Predicate<StackTraceElement> counts, int frameSeed) {
        Thrown cause = thrown.cause();
        int hash = 31 * (cause == null ? 0 : hash(cause, counts, frameSeed))
                + thrown.type().hashCode();
        for (int i = 0; i < thrown.depth(); i++) {
            StackTraceElement frame = thrown.frame(i);
            if (frame != null && counts.test(frame)) {
                int names = 31 * frame.getClassName().hashCode()
                        + frame.getMethodName().hashCode();
                hash = 31 * hash + frameSeed + 31 * names + frame.getLineNumber();
            }
        }
        return hash;
    }
}
