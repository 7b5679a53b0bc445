package io.flintlog.internal.engine;

import io.flintlog.internal.event.Levels;
import io.flintlog.spi.EventSink;
import java.util.Map;

/**
 * Ties another library to the engine by being on the class path. Found with {@link java.util.ServiceLoader}, and made
 * once, before the first engine starts.
 */
public interface Integration {
    /** The global engine has started, or its levels have changed. It is not called with {@code jul=false}. */
    default void follow(Levels levels) {}

    /** The global engine has ended, or no longer wants to be followed. */
    default void release() {}

    /** Sinks, by name, that each new global engine gets beside those that are configured. */
    default Map<String, EventSink> eventSinks() {
        return Map.of();
    }
}
