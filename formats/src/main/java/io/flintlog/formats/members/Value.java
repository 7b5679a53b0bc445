package io.flintlog.formats.members;

import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.LogEvent;

/** Writes one JSON value for an event. */
@FunctionalInterface
public interface Value {
    void write(LogEvent event, ByteOutput out);
}
