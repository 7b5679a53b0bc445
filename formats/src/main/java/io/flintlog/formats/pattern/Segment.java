package io.flintlog.formats.pattern;

import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.LogEvent;

/** A compiled part of a pattern. It belongs to one format, so one thread at a time calls it. */
abstract class Segment {
    /** The one part of an event that decides the output, so that the output can be cached by it. */
    enum Input {
        NONE,
        LEVEL,
        LOGGER,
        THREAD,
        CALLER,
        /** Anything else, or several of the above. Never cached. */
        EVENT;

        Input and(Input other) {
            if (this == NONE || this == other) {
                return other;
            }
            return other == NONE ? this : EVENT;
        }
    }

    final Input input;

    Segment(Input input) {
        this.input = input;
    }

    abstract void write(LogEvent event, ByteOutput out);
}
