package io.flintlog.benchmarks.trial;

import static java.util.Objects.requireNonNull;

import io.flintlog.Flintlog;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;

/** Flintlog with other sinks beside its file, which are not waited for between bursts because they may hang. */
final class FileDrainedDriver extends FlintlogDriver {
    FileDrainedDriver(Path file, Map<String, String> settings) {
        super(file, settings);
    }

    @Override
    public void drain(long logged) {
        while (requireNonNull(Flintlog.stats().sinks().get("file")).written() < logged) {
            LockSupport.parkNanos(200_000);
        }
    }
}
