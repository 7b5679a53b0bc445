package io.flintlog.spi;

import io.flintlog.ConfigException;
import java.util.Set;

/** Makes sinks by type. Found with {@link java.util.ServiceLoader}. */
public interface SinkProvider {
    /** The lower-case values of {@code sink.<name>.type} that this provider serves. */
    Set<String> types();

    /**
     * Reads the settings and makes a sink. Opening files and connections is left to the sink's own thread, so that a
     * destination which is down neither delays nor fails the start.
     *
     * @throws ConfigException if a setting cannot be used
     * @throws SinkUnavailableException if the sink cannot work on this machine
     */
    Sink create(String type, SinkContext context);

    /**
     * Whether these sinks send over a network. By default such a sink never holds the caller, has a larger buffer, and
     * gets its records in fewer, fuller batches.
     */
    default boolean isRemote() {
        return false;
    }
}
