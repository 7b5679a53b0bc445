package io.flintlog.benchmarks.trial.service;

import io.flintlog.benchmarks.trial.Backend;
import org.jspecify.annotations.Nullable;

/** Logs nothing, and so shows what the generator itself costs. */
final class NoLogger implements Calls, Backend {
    /** Keeps the JIT compiler from leaving out the making of the values. */
    @SuppressWarnings("unused")
    private @Nullable Object kept;

    private int calls;

    @Override
    public void put(String key, String value) {
        keep(value);
    }

    @Override
    public void trace(String traceId, String spanId) {
        keep(traceId);
        keep(spanId);
    }

    @Override
    public void clear() {
        // There is no context.
    }

    @Override
    public void log(
            Statement statement,
            @Nullable String built,
            @Nullable Object a,
            @Nullable Object b,
            @Nullable Object c,
            @Nullable Object d,
            @Nullable Throwable failure) {
        keep(built);
        keep(a);
        keep(b);
        keep(c);
        keep(d);
        keep(failure);
    }

    /** Only now and then, because a store costs more than most values do. */
    private void keep(@Nullable Object value) {
        if (++calls % 1021 == 0) {
            kept = value;
        }
    }

    @Override
    public void drain(long logged) {
        // Nothing is queued.
    }

    @Override
    public void close() {
        // Nothing is open.
    }
}
