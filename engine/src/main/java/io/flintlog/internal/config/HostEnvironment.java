package io.flintlog.internal.config;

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
}
