package io.flintlog.internal.caller;

import io.flintlog.EventBuilder;
import io.flintlog.Level;
import io.flintlog.Timer;
import io.flintlog.internal.event.Limits;
import io.flintlog.internal.values.UserCode;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The one implementation of {@link Timer}. */
public final class RunningTimer implements Timer {
    private final ComponentLogger logger;
    private final @Nullable String name;
    private final AtomicBoolean closed = new AtomicBoolean();
    private final long startNanos = System.nanoTime();

    RunningTimer(ComponentLogger logger, @Nullable String name) {
        this.logger = logger;
        this.name = name;
    }

    @Override
    public Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - startNanos);
    }

    @Override
    public void close() {
        closeFrom(null);
    }

    /** The site is given by rewritten code. */
    public void closeFrom(@Nullable String site) {
        long nanos = System.nanoTime() - startNanos;
        logger.loggers.timers().ended(this);
        if (closed.compareAndSet(false, true)
                && logger.isEnabled(Level.INFO)
                && logger.info("{} took {}") instanceof OpenEvent event) {
            event.addArgument(name);
            try {
                event.addArgument(readable(nanos));
            } catch (OutOfMemoryError noHeapLeft) {
                event.addArgument(UserCode.NO_STACK_OR_HEAP);
            }
            EventBuilder unused = event.with("timer", name).with("duration_ms", nanos / 1e6);
            Firing.fire(event, site, null);
        }
    }

    String name() {
        return Limits.name(String.valueOf(name));
    }

    static String readable(long nanos) {
        long seconds = nanos / 1_000_000_000;
        if (seconds >= 3600) {
            return seconds / 3600 + " h " + seconds / 60 % 60 + " min " + seconds % 60 + " s";
        }
        if (seconds >= 60) {
            return seconds / 60 + " min " + seconds % 60 + " s";
        }
        if (seconds > 0) {
            return thousandths(nanos / 1_000_000) + " s";
        }
        if (nanos >= 1_000_000) {
            return thousandths(nanos / 1_000) + " ms";
        }
        return nanos >= 1_000 ? thousandths(nanos) + " µs" : nanos + " ns";
    }

    private static String thousandths(long value) {
        return value / 1000 + "." + Long.toString(1000 + value % 1000).substring(1);
    }
}
