package io.flintlog.capture;

import io.flintlog.EventBuilder;
import io.flintlog.Level;
import io.flintlog.Logger;
import io.flintlog.Timer;
import org.jspecify.annotations.Nullable;

/** The one implementation of {@link Logger}. */
public final class ComponentLogger implements Logger {
    private record Resolved(Levels levels, int threshold) {}

    /** Loaded with this class, since a caller at the end of its stack could not load it. */
    private static final EventBuilder DISABLED = DisabledEvent.INSTANCE;

    final Gate gate;
    final @Nullable String component;
    final SharedFields bound;

    /** Races are harmless: the record is immutable and can be computed again. */
    private @Nullable Resolved resolved;

    public ComponentLogger(Gate gate, @Nullable String component) {
        this(gate, component == null || component.isEmpty() ? null : Limits.name(component), SharedFields.NONE);
    }

    private ComponentLogger(Gate gate, @Nullable String component, SharedFields bound) {
        this.gate = gate;
        this.component = component;
        this.bound = bound;
    }

    @Override
    public Logger bind(@Nullable String key, @Nullable Object value) {
        return new ComponentLogger(gate, component, bound.replacing(SharedFields.entry(key, value, gate.limits())));
    }

    @Override
    public Timer time(@Nullable String name) {
        RunningTimer timer = new RunningTimer(this, name);
        gate.timers().started(timer);
        return timer;
    }

    @Override
    public boolean isEnabled(@Nullable Level level) {
        int rank = orInfo(level).ordinal();
        if (rank < gate.floor()) {
            return false;
        }
        Levels levels = gate.rules().levels();
        return rank >= Math.min(threshold(levels), levels.recordFrom());
    }

    @Override
    public EventBuilder at(@Nullable Level level, @Nullable String message) {
        CapturedEvent event = start(level, message);
        return event == null ? DISABLED : event;
    }

    @Override
    public EventBuilder at(@Nullable Level level, @Nullable String message, @Nullable Object argument) {
        CapturedEvent event = start(level, message);
        return event == null ? DISABLED : event.lastArgument(argument, 0);
    }

    @Override
    public EventBuilder at(
            @Nullable Level level, @Nullable String message, @Nullable Object first, @Nullable Object second) {
        CapturedEvent event = start(level, message);
        return event == null ? DISABLED : event.argument(first).lastArgument(second, 1);
    }

    @Override
    public EventBuilder at(@Nullable Level level, @Nullable String message, @Nullable Object @Nullable ... arguments) {
        CapturedEvent event = start(level, message);
        if (event == null) {
            return DISABLED;
        }
        if (arguments == null) {
            // A lone null literal binds to the array.
            return event.argument(null);
        }
        int last = arguments.length - 1;
        for (int i = 0; i < last; i++) {
            event.argument(arguments[i]);
        }
        return last < 0 ? event : event.lastArgument(arguments[last], last);
    }

    /** Kept tiny, so that the disabled path is inlined into every call site. */
    private @Nullable CapturedEvent start(@Nullable Level level, @Nullable String message) {
        Level known = orInfo(level);
        return known.ordinal() < gate.floor() ? null : create(known, message);
    }

    private @Nullable CapturedEvent create(Level level, @Nullable String message) {
        int rank = level.ordinal();
        Faults faults = gate.faults();
        try {
            Gate.Rules rules = gate.rules();
            boolean shipped = rank >= threshold(rules.levels());
            boolean enabled = shipped || rank >= rules.levels().recordFrom();
            // An event with no component may yet be given one that logs at this level.
            if (!enabled && (component != null || rank < rules.levels().floor())) {
                return null;
            }
            EventPool pool = rules.pool();
            CapturedEvent reused = pool == null ? null : pool.take();
            if (reused == null) {
                return new CapturedEvent(this, rules.limits(), level, message, enabled, shipped);
            }
            reused.start(this, rules.limits(), level, message, enabled, shipped);
            return reused;
        } catch (Throwable noStackOrHeap) {
            synchronized (faults) {
                faults.byRank[rank]++;
                faults.fresh = true;
            }
            return null;
        }
    }

    private int threshold(Levels levels) {
        if (component == null || levels.isUniform()) {
            return levels.threshold(null);
        }
        Resolved known = resolved;
        if (known == null || !known.levels().equals(levels)) {
            known = new Resolved(levels, levels.threshold(component));
            resolved = known;
        }
        return known.threshold();
    }

    private static Level orInfo(@Nullable Level level) {
        return level == null ? Level.INFO : level;
    }
}
