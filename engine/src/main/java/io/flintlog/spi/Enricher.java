package io.flintlog.spi;

import io.flintlog.FieldWriter;

/**
 * Adds fields to every enabled event.
 *
 * <p>It runs within the log call, on the caller's thread, so it can read thread-local state, and must be quick and
 * thread-safe. If it throws, that is reported, and the event goes on with the fields that it has.
 */
@FunctionalInterface
public interface Enricher {
    /** A field of the call itself wins over one with the same key. The writer is valid only during this call. */
    void enrich(FieldWriter fields);
}
