package io.flintlog.internal.config;

import io.flintlog.internal.event.Limits;
import java.util.Locale;

/** One key as the user wrote it, with its value and where it came from. */
public record Setting(String key, String value, String source) {
    private static final String[] SECRET_WORDS = {
        "password",
        "passwd",
        "secret",
        "token",
        "credential",
        "header",
        "auth",
        "apikey",
        "api.key",
        "jaas",
        "private",
        "keystore.key",
        "redact.pattern"
    };

    /** The form in which keys are compared: an environment variable can spell neither case nor a dot nor a dash. */
    static String canonical(String key) {
        return key.toLowerCase(Locale.ROOT).replace('_', '.').replace('-', '.');
    }

    /** The value, fit to be printed. */
    public String shownValue() {
        String name = canonical(key);
        // A component or a sink may be called "auth" without being a secret.
        String property = name.startsWith("sink.") ? name.substring(name.indexOf('.', 5) + 1) : name;
        for (String word : SECRET_WORDS) {
            if (property.contains(word) && !name.startsWith("level.")) {
                return "****";
            }
        }
        boolean isUrl = value.contains("://") || property.endsWith("url");
        return Limits.name(
                isUrl ? value.replaceAll("(^(?![^/]*://)|://).*@", "$1****@").replaceAll("\\?.*", "?****") : value);
    }

    @Override
    public String toString() {
        return key + " = " + shownValue() + " (" + source + ")";
    }
}
