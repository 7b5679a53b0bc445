package io.flintlog.network.connection;

import io.flintlog.ConfigException;
import io.flintlog.network.delivery.Secrets;
import io.flintlog.spi.Settings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A sink's settings, some of which may come from the environment instead, and the secrets that are found among them. */
public final class Options {
    private record Variable(String name, String value) {}

    private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(10);

    private final Settings settings;
    private final Secrets secrets = new Secrets();
    private final Map<String, Variable> variables = new HashMap<>();

    public Options(Settings settings) {
        this.settings = settings;
    }

    public Settings settings() {
        return settings;
    }

    public Secrets secrets() {
        return secrets;
    }

    /** Lets the first of the variables that is set stand for the key, unless the key itself is set. */
    public void fallBack(String key, Map<String, String> environment, String... names) {
        for (String name : names) {
            String value = environment.getOrDefault(name, "").strip();
            if (!value.isEmpty() && settings.text(key) == null) {
                variables.putIfAbsent(key, new Variable(name, value));
            }
        }
    }

    /** The variable that stands for the key, if one does. */
    public @Nullable String variableFor(String key) {
        Variable variable = variables.get(key);
        return variable == null ? null : variable.name();
    }

    public @Nullable String text(String key) {
        Variable variable = variables.get(key);
        return variable == null ? settings.text(key) : variable.value();
    }

    public String text(String key, String fallback) {
        return Objects.requireNonNullElse(text(key), fallback);
    }

    /** One of the words, in any case; the first is the default. */
    public String oneOf(String key, String... words) {
        String word = text(key, words[0]).toLowerCase(Locale.ROOT);
        if (!List.of(words).contains(word)) {
            throw invalid(key, "expected one of " + String.join(", ", words));
        }
        return word;
    }

    public @Nullable Path path(String key) {
        Variable variable = variables.get(key);
        return variable == null ? settings.path(key) : Path.of(variable.value());
    }

    /** The bound on connecting and on one attempt. A variable gives milliseconds, with zero for no bound. */
    public Duration timeout() {
        Variable variable = variables.get("timeout");
        if (variable == null) {
            Duration timeout = settings.duration("timeout", DEFAULT_TIMEOUT);
            return Duration.ofMillis(Math.max(1, Math.min(timeout.toMillis(), Integer.MAX_VALUE)));
        }
        if (!variable.value().matches("\\d{1,9}")) {
            throw invalid("timeout", "expected a number of milliseconds");
        }
        int millis = Integer.parseInt(variable.value());
        return Duration.ofMillis(millis == 0 ? Integer.MAX_VALUE : millis);
    }

    /** Fails with the name of the artifact to add, if an optional library is missing. */
    public void requireClass(String name, String key, String artifact) {
        try {
            Class.forName(name, false, Options.class.getClassLoader());
        } catch (ClassNotFoundException | NoClassDefFoundError missing) {
            throw invalid(key, "this needs the artifact " + artifact);
        }
    }

    /** For a sink that reads replies in JSON. Without it, each batch would be sent, fail, and be sent again. */
    public void requireJackson(String key) {
        requireClass("com.fasterxml.jackson.databind.JsonNode", key, "com.fasterxml.jackson.core:jackson-databind");
    }

    /** A variable's value is left out, since it may be a secret. */
    public ConfigException invalid(String key, String problem) {
        String variable = variableFor(key);
        return settings.invalid(key, (variable == null ? "" : "from " + variable + ": ") + secrets.hideIn(problem));
    }
}
