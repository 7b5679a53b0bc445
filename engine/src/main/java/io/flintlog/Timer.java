package io.flintlog;

import io.flintlog.internal.caller.RunningTimer;
import java.time.Duration;

/** A running measurement from {@link Log#time} or {@link Logger#time}. */
public sealed interface Timer extends AutoCloseable permits RunningTimer {
    /** The time since the start. */
    Duration elapsed();

    /** The first call logs "startup took 1.234 ms" at INFO, with the fields {@code timer} and {@code duration_ms}. */
    @Override
    void close();
}
