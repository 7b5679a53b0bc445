package io.flintlog.capture;

import io.flintlog.LogFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parts that few events have, kept apart so that the usual event stays small. */
public final class Extras {
    static final Extras NONE = new Extras();

    @Nullable
    List<FailureCapture.Link> failure;

    @Nullable
    TraceIds trace;

    @Nullable
    LogFormat format;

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

    boolean isRateLimited() {
        return intervalNanos > 0 || everyNth > 1;
    }
}
