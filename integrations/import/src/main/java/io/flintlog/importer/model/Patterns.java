package io.flintlog.importer.model;

import io.flintlog.formats.pattern.PatternWords;
import io.flintlog.importer.syntax.Origin;
import io.flintlog.internal.config.HostEnvironment;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes the keys of a pattern layout. A conversion word of the user's own gives way to the nearest usual one. */
public final class Patterns {
    private static final String FALLBACK = "%d{yyyy-MM-dd HH:mm:ss.SSS} [%thread] %-5level %logger - %msg%n";
    private static final Pattern LOGBACK_WORD = Pattern.compile("\\\\.|%([-.\\d]*)([A-Za-z]\\w*)");
    private static final Pattern LOG4J_WORD = Pattern.compile("%%|%([-.\\d]*)([A-Za-z]\\w*)");
    private static final Pattern MESSAGE = Pattern.compile("%[-.\\d]*(m|msg|message)\\b");
    private static final Pattern PROPERTY = Pattern.compile("%[-.\\d]*(?:property|esb(?:\\(\\))?)\\{([\\w.-]+)}");

    private final Surroundings surroundings;
    private final boolean isLog4j;

    /** For each word that the file defines: the usual word for the same converter, or else its class. */
    private final Map<String, String> aliases = new HashMap<>();

    private final Map<String, String> ownClasses = new HashMap<>();

    public Patterns(Surroundings surroundings, boolean isLog4j) {
        this.surroundings = surroundings;
        this.isLog4j = isLog4j;
    }

    /** For events that must be seen, although their own layout is not to be had. */
    public static Keys fallback(Origin origin) {
        return new Keys().put("format", "pattern", origin).put("pattern", FALLBACK, origin);
    }

    public void alias(String word, String usualWord) {
        aliases.put(word, usualWord);
    }

    /** A {@code conversionRule} for a class of the user's own. */
    public void defineOwn(String word, String className, Origin origin) {
        ownClasses.put(word, className);
        boolean isUsual = PatternWords.unknownIn("%" + word, false).isEmpty();
        surroundings.report(
                origin,
                "the converter " + className + " for %" + word + " has no equivalent; "
                        + (isUsual ? "the usual %" + word + " is written" : "its text is written without it") + "."
                        + Surroundings.UNMASKED);
    }

    /** The function gives the old context's properties. */
    public Keys keysOf(Text pattern, Origin origin, Function<String, @Nullable Text> properties) {
        List<String> unknown = PatternWords.unknownIn(pattern.value(), isLog4j);
        for (String word : unknown) {
            if (!aliases.containsKey(word) && !ownClasses.containsKey(word)) {
                surroundings.reportOnce(
                        "%" + word,
                        origin,
                        "the conversion word %" + word + " has no equivalent; its text is written without it."
                                + Surroundings.UNMASKED);
            }
        }
        Text usable = pattern.map(text -> replaceWords(text, unknown));
        Keys keys = new Keys().put("format", "pattern", origin).put("pattern", guarded(usable), origin);
        if (isLog4j) {
            keys.put("pattern.dialect", "log4j", origin);
        }
        for (Matcher name = PROPERTY.matcher(usable.value()); name.find(); ) {
            keys.put("pattern.property." + name.group(1), properties.apply(name.group(1)), origin);
        }
        if (usable.value().contains("%applicationName")) {
            for (String name : List.of("APPLICATION_NAME", "LOGGED_APPLICATION_NAME")) {
                keys.put("pattern.property." + name, properties.apply(name), origin);
            }
        }
        String ansi = ansiSetting();
        if (usable.value().contains("clr") && (ansi.equals("always") || ansi.equals("never"))) {
            keys.put("color", ansi, origin);
        }
        return keys;
    }

    private String ansiSetting() {
        HostEnvironment host = surroundings.host();
        String setting = host == null ? null : host.property("spring.output.ansi.enabled");
        return setting == null ? "" : setting.toLowerCase(Locale.ROOT);
    }

    /** A value loses the spaces and the quotes around it, unless something that writes nothing stands beside them. */
    public Text guarded(Text pattern) {
        String text = pattern.value();
        String nothing = isLog4j ? "%notEmpty{}" : "\\_";
        boolean atStart = !text.isEmpty() && (isBlank(text.charAt(0)) || "\"'“‘".indexOf(text.charAt(0)) >= 0);
        boolean atEnd = text.isEmpty() || isBlank(text.charAt(text.length() - 1));
        return Text.of(atStart ? nothing : "").plus(pattern).plus(atEnd ? nothing : "");
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || Character.isSpaceChar(c);
    }

    private String replaceWords(String pattern, List<String> unknown) {
        StringBuilder text = new StringBuilder(pattern);
        boolean hasMessage = MESSAGE.matcher(pattern).find();
        int from = 0;
        // The matcher sees the text's present length each time that it is given an index.
        Matcher found = (isLog4j ? LOG4J_WORD : LOGBACK_WORD).matcher(text);
        while (found.find(from)) {
            String word = found.group(2);
            String alias = word == null ? null : aliases.get(word);
            if (alias != null) {
                from = found.start(2) + alias.length();
                text.replace(found.start(2), found.end(2), alias);
            } else if (word != null && unknown.contains(word)) {
                int innerEnd = endOfArgument(text, found.end());
                String inner = innerEnd > found.end() ? text.substring(found.end() + 1, innerEnd - 1) : "";
                String kept = inner.contains("%") || (!isLog4j && !inner.isEmpty()) ? inner : guess(word, hasMessage);
                hasMessage |= MESSAGE.matcher(kept).find();
                from = found.start();
                String group = isLog4j
                        ? "%" + found.group(1) + "equals{" + kept + "}{}{}"
                        : "%" + found.group(1) + "(" + kept + ")";
                text.replace(
                        from, endOfOptions(text, innerEnd), kept.isEmpty() ? (isLog4j ? "%notEmpty{}" : "\\_") : group);
                from++;
            } else {
                from = found.end();
            }
        }
        return text.toString();
    }

    /** A pattern without the message would hide its events, so there the own word must have written it. */
    private String guess(String word, boolean hasMessage) {
        String className = ownClasses.getOrDefault(word, "");
        String hint = (word + " " + className.substring(className.lastIndexOf('.') + 1)).toLowerCase(Locale.ROOT);
        if (hint.contains("level")) {
            return "%level";
        }
        boolean isMessage = hint.matches(".*(msg|message|mask|sensitiv|redact).*");
        return !hasMessage && (isMessage || !hint.matches(".*(exception|throwable|stack).*")) ? "%msg" : "";
    }

    /** After the bracketed text that starts at the index, if any does. */
    private int endOfArgument(CharSequence text, int start) {
        char open = isLog4j ? '{' : '(';
        char close = isLog4j ? '}' : ')';
        int depth = 0;
        for (int at = start; at < text.length() && (depth > 0 || text.charAt(at) == open); at++) {
            boolean isEscaped = !isLog4j && text.charAt(at - 1) == '\\';
            depth += isEscaped ? 0 : text.charAt(at) == open ? 1 : text.charAt(at) == close ? -1 : 0;
            if (depth == 0) {
                return at + 1;
            }
        }
        return start;
    }

    private static int endOfOptions(StringBuilder text, int start) {
        int close = start < text.length() && text.charAt(start) == '{'
                ? Variables.closingBrace(text.toString(), start + 1)
                : -1;
        return close < 0 ? start : endOfOptions(text, close + 1);
    }
}
