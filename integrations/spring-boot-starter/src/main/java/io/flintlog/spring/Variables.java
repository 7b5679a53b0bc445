package io.flintlog.spring;

import io.flintlog.ConfigException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Replaces {@code ${name}} and {@code ${name:-default}} in Boot's patterns, as Logback and Log4j 2 do. */
final class Variables {
    private final Function<String, @Nullable String> values;
    private final boolean log4j;
    private final Deque<String> resolving = new ArrayDeque<>();

    Variables(Function<String, @Nullable String> values, boolean log4j) {
        this.values = values;
        this.log4j = log4j;
    }

    String resolve(String text) {
        StringBuilder resolved = new StringBuilder();
        int done = 0;
        for (int start = text.indexOf("${"); start >= 0; start = text.indexOf("${", done)) {
            int end = find("}", text, start + 2);
            if (end < 0) {
                break;
            }
            resolved.append(text, done, start).append(valueOf(text.substring(start + 2, end)));
            done = end + 1;
        }
        return resolved.append(text, done, text.length()).toString();
    }

    private String valueOf(String reference) {
        int separator = find(":-", reference, 0);
        String name = resolve(separator < 0 ? reference : reference.substring(0, separator));
        String value = values.apply(log4j ? name.replaceFirst("^(sys|env):", "") : name);
        if (value == null && separator >= 0) {
            return resolve(reference.substring(separator + 2));
        }
        if (value == null) {
            return log4j ? "${" + name + "}" : name + "_IS_UNDEFINED";
        }
        if (resolving.contains(name)) {
            throw new ConfigException("the logging variable ${" + name + "} refers to itself");
        }
        resolving.push(name);
        try {
            return resolve(value);
        } finally {
            resolving.pop();
        }
    }

    /** The first place outside of any inner braces, or -1. */
    private static int find(String wanted, String text, int from) {
        int depth = 0;
        for (int i = from; i < text.length(); i++) {
            if (depth == 0 && text.startsWith(wanted, i)) {
                return i;
            }
            depth += text.charAt(i) == '{' ? 1 : text.charAt(i) == '}' ? -1 : 0;
        }
        return -1;
    }
}
