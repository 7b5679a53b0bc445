package io.flintlog.write;

import io.flintlog.SinkStats;

/** The one implementation of {@link SinkStats}. */
public record SinkCounts(long offered, long written, long dropped, long pending, long spooled, long errors)
        implements SinkStats {}
