package io.flintlog.capture;

import io.flintlog.LogFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parts that few events have, kept apart so that the usual event stays small. */
public final class Extras {
    static final long NO_TIME = -1;
    static final Extras NONE = new Extras();

    @Nullable
    List<FailureCapture.Link> failure;

    @Nullable
    TraceIds trace;

    @Nullable
    LogFormat format;

    long epochNanos = NO_TIME;
    long intervalNanos;
    int everyNth;
    boolean relayed;
    boolean hasLazyFields;
    boolean cut;
    int omittedFields;

    public @Nullable List<FailureCapture.Link> failure() {
        return failure;
    }

    public @Nullable LogFormat format() {
        return format;
    }

    /** The time that the caller gave; negative if it gave none. */
    public long epochNanos() {
        return epochNanos;
    }

    void clear() {
        failure = null;
        trace = null;
        format = null;
        epochNanos = NO_TIME;
        intervalNanos = 0;
        everyNth = 0;
        relayed = false;
        hasLazyFields = false;
        cut = false;
        omittedFields = 0;
    }

    boolean isRateLimited() {
        return intervalNanos > 0 || everyNth > 1;
    }
}
