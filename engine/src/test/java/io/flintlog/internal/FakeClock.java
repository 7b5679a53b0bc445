package io.flintlog.internal;

import io.flintlog.internal.diagnostics.NanoClock;
import java.time.Duration;

/** Time that passes only while somebody waits. What another thread would do meanwhile is scripted. */
public final class FakeClock extends NanoClock {
    private long now;
    private Runnable whileParked = () -> {};

    public void whileParked(Runnable action) {
        whileParked = action;
    }

    public Duration elapsed() {
        return Duration.ofNanos(now);
    }

    @Override
    public long now() {
        return now;
    }

    @Override
    public void park(long nanos) {
        now += nanos;
        if (elapsed().toHours() > 24) {
            throw new AssertionError("waiting for ever");
        }
        whileParked.run();
    }
}
