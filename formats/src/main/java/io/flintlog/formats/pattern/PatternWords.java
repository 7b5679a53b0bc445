package io.flintlog.formats.pattern;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The conversion words of both dialects. */
public final class PatternWords {
    /** In each line of names, the first is the main one. */
    private static final Map<String, String> LOGBACK = byName(
            "date d",
            "micros ms",
            "epoch ep",
            "relative r",
            "level le p",
            "thread t",
            "logger lo c",
            "message msg m",
            "class C",
            "method M",
            "line L",
            "file F",
            "caller",
            "mdc X",
            "kvp",
            "maskedKvp",
            "marker",
            "exception ex throwable",
            "xException xEx xThrowable",
            "rootException rEx",
            "nopex nopexception",
            "contextName cn",
            "property",
            "n",
            "lsn",
            "sequenceNumber sn",
            "prefix",
            "replace",
            "highlight",
            "clr",
            "esb",
            "wex",
            "wEx",
            "correlationId",
            "applicationName");

    private static final Map<String, String> LOG4J = byName(
            "date d",
            "nano N",
            "relative r",
            "level p",
            "thread t tn threadName",
            "threadId T tid",
            "logger c",
            "message msg m",
            "class C",
            "method M",
            "line L",
            "file F",
            "location l",
            "mdc X MDC",
            "map K MAP",
            "NDC x",
            "marker",
            "markerSimpleName",
            "exception ex throwable",
            "xException xEx xThrowable",
            "rException rEx rThrowable",
            "n",
            "pid processId",
            "sequenceNumber sn",
            "uuid u",
            "repeat",
            "encode enc",
            "equals",
            "equalsIgnoreCase",
            "maxLength maxLen",
            "notEmpty varsNotEmpty variablesNotEmpty",
            "replace",
            "highlight",
            "style",
            "clr color",
            "esb",
            "wException wEx wThrowable",
            "xwException xwEx xwThrowable",
            "correlationId");

    private PatternWords() {}

    /**
     * The words of a pattern that Flintlog does not know, without their {@code %}, each once. Of a malformed pattern, only
     * those before the fault.
     */
    public static List<String> unknownIn(String pattern, boolean log4j) {
        PatternText text = new PatternText(pattern);
        try {
            text.parse(log4j);
        } catch (PatternException reportedByTheFormat) {
            return text.unknownWords();
        }
        return text.unknownWords();
    }

    private static Map<String, String> byName(String... lines) {
        Map<String, String> words = new HashMap<>();
        for (String line : lines) {
            String[] names = line.split(" ", -1);
            for (String name : names) {
                words.put(name, names[0]);
            }
        }
        return words;
    }

    /** The main name of a word of Logback or of Spring Boot for Logback. */
    static @Nullable String logback(String word) {
        return Ansi.logbackColor(word) != null ? word : LOGBACK.get(word);
    }

    /** The main name of a word of Log4j or of Spring Boot for Log4j. */
    static @Nullable String log4j(String word) {
        return Ansi.COLORS.contains(word) ? word : LOG4J.get(word);
    }

    /** Whether the word with this main name wraps a pattern in parentheses. */
    static boolean isLogbackGroup(String name) {
        return switch (name) {
            case "", "prefix", "replace", "highlight", "clr", "esb" -> true;
            default -> Ansi.logbackColor(name) != null;
        };
    }

    /** Whether the first option of the word with this main name is a pattern. */
    static boolean isLog4jGroup(String name) {
        return switch (name) {
            case "encode", "equals", "equalsIgnoreCase", "maxLength", "notEmpty", "replace" -> true;
            case "highlight", "style", "clr", "esb" -> true;
            default -> Ansi.COLORS.contains(name);
        };
    }
}
