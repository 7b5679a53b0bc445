package io.flintlog.capture;

import io.flintlog.spi.LogEvent;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What loggers hold on to, so that they follow level changes and a change of engine. */
public final class Gate {
    /** All that a caller needs to know of the engine behind the gate. */
    public record Rules(
            Levels levels,
            Limits limits,
            int locationFrom,
            Intake intake,
            @Nullable EventPool pool) {}

    /** Takes fired events. */
    public interface Intake {
        void submit(CapturedEvent event);
    }

    private final Supplier<Rules> starter;
    private final Faults faults = new Faults();
    private final OpenTimers timers = new OpenTimers();
    private final RateLimits rateLimits = new RateLimits();

    /** They see each shipped event on the flusher, after redaction, whichever engine is behind the gate. */
    private final List<Consumer<LogEvent>> observers = new CopyOnWriteArrayList<>();

    /** The lowest rank that any component logs: the only thing a disabled call reads. */
    private volatile int floor;

    private volatile @Nullable Rules rules;

    /** The starter is asked whenever an event finds the gate empty. */
    public Gate(Supplier<Rules> starter) {
        this.starter = starter;
    }

    /** Sends later events by these rules, or with null to the starter. */
    public synchronized void set(@Nullable Rules next) {
        rules = next;
        floor = next == null ? 0 : next.levels().floor();
    }

    /** Changes the rules only if nothing else has taken the gate over. */
    public synchronized void replace(Intake owner, @Nullable Rules next) {
        Rules current = rules;
        if (current != null && current.intake().equals(owner)) {
            set(next);
        }
    }

    public Rules rules() {
        Rules current = rules;
        return current != null ? current : starter.get();
    }

    /** The limits in force, without starting an engine. */
    public Limits limits() {
        Rules current = rules;
        return current != null ? current.limits() : Limits.DEFAULT;
    }

    public OpenTimers timers() {
        return timers;
    }

    public Faults faults() {
        return faults;
    }

    public List<Consumer<LogEvent>> observers() {
        return observers;
    }

    RateLimits rateLimits() {
        return rateLimits;
    }

    int floor() {
        return floor;
    }
}
