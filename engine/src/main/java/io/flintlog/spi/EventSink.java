package io.flintlog.spi;

import java.io.IOException;

/**
 * A destination that gets whole events, where a {@link Sink} gets bytes.
 *
 * <p>Like a sink, it has a buffer and a thread of its own, so its methods may block, and the {@code sink.<name>.*} keys
 * apply to it. It is closed once.
 */
@FunctionalInterface
public interface EventSink {
    /**
     * Takes one event, which is redacted and must not be kept after the call. A normal return counts it as written.
     *
     * <p>After an {@link IOException} the event is offered again, with back-off, for as long as the buffer holds it.
     * After any other throwable it is offered once more, and then counted as dropped for this sink alone.
     */
    void accept(LogEvent event) throws IOException;

    /** As {@link Sink#flush}. */
    default void flush() throws IOException {}

    /** Releases what the sink holds. */
    default void close() throws IOException {}
}
