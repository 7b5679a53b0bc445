package io.flintlog.benchmarks.trial.service;

/** What makes the service log. */
interface Load extends AutoCloseable {
    /** Works for so long, and returns the number of enabled events once all their calls have returned. */
    long run(int pass, long millis) throws InterruptedException;

    /** Reports its own figures for the last run, which had so many events and took so long with the library's stop. */
    void report(long events, long nanos);

    @Override
    default void close() {}
}
