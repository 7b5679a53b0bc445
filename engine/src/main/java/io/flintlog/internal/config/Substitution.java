package io.flintlog.internal.config;

import io.flintlog.internal.diagnostics.Diagnostics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Replaces {@code ${name}} and {@code ${name:-default}} in the values of settings. */
final class Substitution {
    static final String OPEN = "${";

    /** Keys that each refer to the next one twice would double the value at every step. */
    private static final int MAX_STEPS = 1000;

    private static final int MAX_DEPTH = 50;

    /**
     * @param shown the value with what came from secret variables masked
     * @param problem why some name was left as it is written
     */
    record Result(String value, String shown, @Nullable String problem) {}

    private final Map<String, String> keys = new HashMap<>();

    /** The keys that values refer to, which are therefore not unknown. */
    final Set<String> usedKeys = new HashSet<>();

    private final List<String> openKeys = new ArrayList<>();
    private final StringBuilder value = new StringBuilder();
    private final StringBuilder shown = new StringBuilder();
    private @Nullable String problem;
    private int steps;

    /** The settings are weakest first, and their keys have no prefix. */
    Substitution(List<Setting> settings) {
        for (Setting setting : settings) {
            String text = PropertiesFile.trim(setting.value());
            if (!text.isEmpty()) {
                keys.put(Setting.canonical(setting.key()), text);
            }
        }
    }

    Result of(Setting setting) {
        value.setLength(0);
        shown.setLength(0);
        problem = null;
        steps = 0;
        openKeys.clear();
        openKeys.add(Setting.canonical(setting.key()));
        expand(setting.value(), false, 0);
        return new Result(value.toString(), shown.toString(), problem);
    }

    private void expand(String text, boolean secret, int depth) {
        int from = 0;
        for (int open; (open = text.indexOf(OPEN, from)) >= 0; ) {
            if (open > from && text.charAt(open - 1) == '$') {
                append(text.substring(from, open - 1) + OPEN, secret);
                from = open + OPEN.length();
                continue;
            }
            int close = closingBrace(text, open + OPEN.length());
            if (close < 0) {
                problem = "a ${ is not closed";
                break;
            }
            append(text.substring(from, open), secret);
            if (!replace(text.substring(open + OPEN.length(), close), secret, depth + 1)) {
                append(text.substring(open, close + 1), secret);
            }
            from = close + 1;
        }
        append(text.substring(from), secret);
    }

    /** A default may hold braces of its own, as a pattern does. */
    private static int closingBrace(String text, int from) {
        int depth = 1;
        for (int i = from; i < text.length(); i++) {
            depth += text.charAt(i) == '{' ? 1 : text.charAt(i) == '}' ? -1 : 0;
            if (depth == 0) {
                return i;
            }
        }
        return -1;
    }

    private boolean replace(String reference, boolean withinSecret, int depth) {
        if (++steps > MAX_STEPS || depth > MAX_DEPTH || value.length() > PropertiesFile.MAX_BYTES) {
            problem = "it refers to too many names";
            return false;
        }
        int dash = reference.indexOf(":-");
        String name = (dash < 0 ? reference : reference.substring(0, dash)).strip();
        boolean secret = withinSecret || Setting.isSecretName(name);
        String outside = name.isEmpty() ? null : System.getProperty(name, System.getenv(name));
        // As in a shell, an empty variable gives way to the default.
        if (outside != null && (dash < 0 || !outside.isEmpty())) {
            append(outside, secret);
            return true;
        }
        String key = Setting.canonical(Configuration.withoutPrefix(name));
        String ofKey = keys.get(key);
        if (ofKey != null && !openKeys.contains(key)) {
            usedKeys.add(key);
            openKeys.add(key);
            expand(ofKey, secret, depth);
            openKeys.remove(key);
        } else if (dash >= 0) {
            expand(reference.substring(dash + 2), secret, depth);
        } else {
            problem = OPEN + name + "} "
                    + (ofKey != null ? "refers to itself" : "is no system property, environment variable or key");
            return false;
        }
        return true;
    }

    private void append(String text, boolean secret) {
        if (secret) {
            Diagnostics.hide(text);
        }
        value.append(text);
        shown.append(secret && !text.isEmpty() ? Setting.MASK : text);
    }
}
