package io.flintlog;

import io.flintlog.internal.event.SinkCounts;

/** One sink's counters at one moment. Always {@code offered = written + dropped + pending}. */
public sealed interface SinkStats permits SinkCounts {
    /** Events meant for this sink, those lost at the queue included. Loss notices are not counted. */
    long offered();

    /** Events that the sink has written. */
    long written();

    /** Events that the sink will never write. */
    long dropped();

    /** Events that have left the queue for this sink: being encoded, or in its buffer or its spool. */
    long pending();

    /** The part of the pending events that is in the sink's spool. */
    long spooled();

    /** Failed attempts to encode or write. */
    long errors();
}
