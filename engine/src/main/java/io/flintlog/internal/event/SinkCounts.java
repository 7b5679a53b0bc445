package io.flintlog.internal.event;

import io.flintlog.SinkStats;

/** The one implementation of {@link SinkStats}. */
public record SinkCounts(long offered, long written, long dropped, long pending, long spooled, long errors)
        implements SinkStats {
    public SinkCounts plus(SinkCounts other) {
        return new SinkCounts(
                offered + other.offered,
                written + other.written,
                dropped + other.dropped,
                pending + other.pending,
                spooled + other.spooled,
                errors + other.errors);
    }

    public SinkCounts withoutPending() {
        return new SinkCounts(written + dropped, written, dropped, 0, 0, errors);
    }
}
