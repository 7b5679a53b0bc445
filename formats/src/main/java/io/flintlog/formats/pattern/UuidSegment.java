package io.flintlog.formats.pattern;

import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.LogEvent;
import java.util.UUID;

/** {@code %uuid}: a new id for each event, by the time (version 1) or at random (version 4). */
final class UuidSegment extends Segment {
    /** From 1582-10-15 to 1970-01-01, in units of 100 ns. */
    private static final long EPOCH_TICKS = 0x01B2_1DD2_1381_4000L;

    private static final long MULTICAST_BIT = 1L << 40;

    private final boolean isRandom;

    /** The variant, and a random clock sequence and node. The multicast bit says that it is no real address. */
    private final long node = UUID.randomUUID().getLeastSignificantBits() | MULTICAST_BIT;

    private long ticks;

    UuidSegment(boolean isRandom) {
        super(Input.EVENT);
        this.isRandom = isRandom;
    }

    @Override
    void write(LogEvent event, ByteOutput out) {
        ticks = Math.max(ticks + 1, event.epochNanos() / 100 + EPOCH_TICKS);
        long time = (ticks << 32) | ((ticks >>> 16) & 0xFFFF_0000L) | 0x1000 | ((ticks >>> 48) & 0xFFF);
        out.utf8((isRandom ? UUID.randomUUID() : new UUID(time, node)).toString());
    }
}
