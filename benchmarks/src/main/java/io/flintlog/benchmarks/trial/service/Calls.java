package io.flintlog.benchmarks.trial.service;

import org.jspecify.annotations.Nullable;

/** What one thread of the service asks of a logging API. */
public interface Calls {
    /** Adds a value to the thread's context. */
    void put(String key, String value);

    /** Adds trace ids to the thread's context. */
    void trace(String traceId, String spanId);

    /** Ends the request, and with it the context. */
    void clear();

    /**
     * Runs a statement. The values are not in an array, because a program makes none for one or two.
     *
     * @param built the message of a concatenated statement, else null
     * @param failure the exception of an error, else null
     */
    void log(
            Statement statement,
            @Nullable String built,
            @Nullable Object a,
            @Nullable Object b,
            @Nullable Object c,
            @Nullable Object d,
            @Nullable Throwable failure);
}
