package io.flintlog.spi;

/**
 * Turns an event into one record.
 *
 * <p>One thread at a time calls an instance, so it may keep caches and scratch space. It must not block. If it throws,
 * what it wrote is discarded and that one event is counted as dropped.
 */
@FunctionalInterface
public interface Format {
    /** Appends the record, with no line end: the sink frames it. */
    void encode(LogEvent event, ByteOutput out);

    /** The lines, each ending in LF, that must start every file or stream of this format. */
    default String header() {
        return "";
    }
}
