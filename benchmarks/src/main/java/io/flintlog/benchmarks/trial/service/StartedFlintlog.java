package io.flintlog.benchmarks.trial.service;

import io.flintlog.Flintlog;
import io.flintlog.benchmarks.trial.Backend;
import java.time.Duration;

/** The global engine, which Spring Boot has started. */
final class StartedFlintlog implements Backend {
    @Override
    public void drain(long logged) {
        if (!Flintlog.flush(Duration.ofMinutes(1))) {
            throw new IllegalStateException("Flintlog dropped events or did not flush: " + Flintlog.stats());
        }
    }

    @Override
    public void close() {
        Flintlog.shutdown();
    }
}
