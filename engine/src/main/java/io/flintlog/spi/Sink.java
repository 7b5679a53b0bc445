package io.flintlog.spi;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A destination for encoded events.
 *
 * <p>{@link #write}, {@link #tick}, {@link #flush} and {@link #close} run on one thread that the sink has to itself, so they may block.
 * Events that are logged from that thread, or from another whose name ends in {@code flintlog-sink-<name>}, go to the
 * other sinks only, and never wait for the queue of their own engine. The sink is closed once.
 */
@FunctionalInterface
public interface Sink {
    /**
     * Writes the records of the batch. A normal return counts all of them as written.
     *
     * <p>After an {@link IOException} the unsettled records are offered again, with back-off, for as long as the buffer
     * holds them. After any other throwable they are offered one at a time, and those that fail again are dropped.
     * Either is reported once, by its message.
     */
    void write(Batch batch) throws IOException;

    /**
     * The format that this sink needs; asked once. With null, the records are lines that end in LF, in the format that
     * the configuration or the event chooses.
     */
    default @Nullable Format format() {
        return null;
    }

    /** Runs before the first write and then about four times a second, for work that is due by time. */
    default void tick() throws IOException {}

    /**
     * Pushes out what the sink itself has buffered. It runs when no more records are waiting, and before
     * {@code Engine.flush}, a call under {@code flush.on}, the exit or the close go on. If it throws, that is reported,
     * {@code Engine.flush} gives false, and it is tried again.
     */
    default void flush() throws IOException {}

    /**
     * Tests the destination without logging to it, for {@code flintlog check}.
     *
     * @return a few words on where the events would go
     * @throws IOException with the reason why they could not
     */
    default String check() throws IOException {
        return "this sink has no test";
    }

    /** Releases what the sink holds. */
    default void close() throws IOException {}
}
