package io.flintlog.internal.config;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the framework that starts the engine knows, and an old configuration file may ask for. */
public interface HostEnvironment {
    /** A property of the framework's own configuration, as {@code springProperty} reads it. */
    @Nullable
    String property(String name);

    /** A variable that the framework gives to its logging system, such as Spring Boot's {@code LOG_FILE}. */
    @Nullable
    String variable(String name);

    /** Whether a profile expression, such as {@code prod & !local}, holds. */
    boolean acceptsProfiles(String expression);

    /**
     * The keys after {@code sink.<name>.}, {@code format} among them, for one of the framework's structured formats. The
     * values are plain text. Empty if the framework has no such formats.
     */
    default Map<String, String> structuredKeys(String format) {
        return Map.of();
    }
}
