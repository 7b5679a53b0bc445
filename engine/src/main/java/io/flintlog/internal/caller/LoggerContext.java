package io.flintlog.internal.caller;

import io.flintlog.internal.event.CallerLosses;
import io.flintlog.spi.LogEvent;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the loggers of one engine share. The global one outlives its engines. */
public final class LoggerContext {
    private final CurrentRules rules;
    private final CallerLosses losses = new CallerLosses();
    private final OpenTimers timers = new OpenTimers();
    private final RateLimits rateLimits = new RateLimits();
    private final List<Consumer<LogEvent>> observers = new CopyOnWriteArrayList<>();

    private final Set<String> startedDestinations = ConcurrentHashMap.newKeySet();

    /** An independent engine has no starter. */
    public LoggerContext(CurrentRules.@Nullable Starter starter) {
        rules = new CurrentRules(starter);
    }

    public CurrentRules rules() {
        return rules;
    }

    public OpenTimers timers() {
        return timers;
    }

    public CallerLosses losses() {
        return losses;
    }

    /** They see each shipped event on the flusher, after redaction. */
    public List<Consumer<LogEvent>> observers() {
        return observers;
    }

    /** What the sinks of its engines have started to write to, so that a later engine goes on and does not start anew. */
    public Set<String> startedDestinations() {
        return startedDestinations;
    }

    RateLimits rateLimits() {
        return rateLimits;
    }
}
