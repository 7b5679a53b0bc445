package io.flintlog.formats.pattern;

import io.flintlog.formats.text.Digits;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.LogEvent;
import java.lang.management.ManagementFactory;

/** A time, a counter or an id, as a number. */
final class NumberSegment extends Segment {
    enum Kind {
        SECONDS,
        MILLIS,
        NANOS,
        /** The three digits after the milliseconds. */
        MICROS,
        SEQ,
        THREAD_ID,
        /** Rises by one with each event that this segment writes. */
        COUNT
    }

    private static final class FirstUse {
        static final long MILLIS = System.currentTimeMillis();
    }

    private final Kind kind;
    private long origin;

    /** The origin is the first COUNT, or the time from which MILLIS are counted. */
    NumberSegment(Kind kind, long origin) {
        super(Input.EVENT);
        this.kind = kind;
        this.origin = origin;
    }

    /** Counts from when logging started, and goes on after a reload. */
    static Segment sinceFirstUse() {
        return new NumberSegment(Kind.MILLIS, FirstUse.MILLIS);
    }

    static Segment sinceJvmStart() {
        return new NumberSegment(
                Kind.MILLIS, ManagementFactory.getRuntimeMXBean().getStartTime());
    }

    @Override
    void write(LogEvent event, ByteOutput out) {
        switch (kind) {
            case SECONDS -> Digits.write(event.epochNanos() / 1_000_000_000, out);
            // The event that starts the engine is older than its formats.
            case MILLIS -> Digits.write(Math.max(0, event.epochNanos() / 1_000_000 - origin), out);
            case NANOS -> Digits.write(event.epochNanos(), out);
            case MICROS -> Digits.padded(event.epochNanos() / 1000 % 1000, 3, out);
            case SEQ -> Digits.write(event.seq(), out);
            case THREAD_ID -> Digits.write(event.threadId(), out);
            case COUNT -> Digits.write(origin++, out);
        }
    }
}
