package io.flintlog.spi;

import io.flintlog.Level;

/**
 * Records for a sink to write, oldest first, lying end to end in one array. Settling records removes them from the
 * front, so index 0 is always the next to write. The batch is reused after {@link Sink#write} returns.
 */
public interface Batch {
    /** The number of records not yet settled. */
    int count();

    /** The array that holds the records. It must not be changed. */
    byte[] bytes();

    /** The offset of a record's first byte. */
    int start(int record);

    /** The offset after a record's last byte, which is where the next one starts. */
    int end(int record);

    /** The level of a record's event. */
    Level level(int record);

    /** The format's header, to write at the start of every file or stream; often empty. It must not be changed. */
    byte[] header();

    /**
     * Settles the first records as written, so that a failure later in the batch does not repeat them. It also shows
     * that a slow sink is moving, which keeps callers waiting instead of dropping.
     */
    void written(int records);

    /**
     * Shows that the sink is moving although no record is complete, as within one large record on a slow pipe. A sink
     * that calls this holds the callers under {@code queue.overflow=wait}, so call it only when bytes have gone out.
     */
    default void stillMoving() {}

    /** Settles the first records as dropped, because the destination will never take them. */
    void rejected(int records);

    /** Settles the first records as kept on disk: a flush no longer waits for them, and the {@link Backlog} has them. */
    void spooled(int records);
}
