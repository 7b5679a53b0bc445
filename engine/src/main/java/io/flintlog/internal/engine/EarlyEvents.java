package io.flintlog.internal.engine;

import io.flintlog.internal.caller.CallRules;
import io.flintlog.internal.event.CallerLosses;
import io.flintlog.internal.event.CapturedEvent;
import io.flintlog.internal.event.EventIntake;
import io.flintlog.internal.event.Levels;
import io.flintlog.internal.event.Limits;
import java.util.LinkedList;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Keeps the events that are fired while the global engine is being made, by a provider for example. */
final class EarlyEvents implements EventIntake {
    private static final long MAX_BYTES = 8 << 20;

    @SuppressWarnings("JdkObsolete") // an ArrayDeque that fails to grow loses its content
    private final Queue<CapturedEvent> events = new LinkedList<>();

    private final CallerLosses losses;
    private final CallRules rules;
    private long bytes;
    private @Nullable CallRules successor;
    private volatile boolean holdsEvents;

    EarlyEvents(CallerLosses losses, Limits limits) {
        this.losses = losses;
        this.rules = new CallRules(new Levels(0), limits, Levels.OFF, this, null);
    }

    /** Every level is enabled, since the real levels are not known yet. They apply when the events are passed on. */
    CallRules rules() {
        return rules;
    }

    boolean holdsEvents() {
        return holdsEvents;
    }

    @Override
    public synchronized void submit(CapturedEvent event) {
        if (successor != null) {
            pass(event, successor);
        } else if (bytes > MAX_BYTES) {
            countLost(event);
        } else {
            events.add(event);
            bytes += event.weight();
            holdsEvents = true;
        }
    }

    /** Never throws. */
    synchronized void passTo(CallRules next) {
        successor = next;
        for (CapturedEvent event; (event = events.poll()) != null; ) {
            try {
                pass(event, next);
            } catch (Throwable noStackOrHeap) {
                countLost(event);
            }
        }
        holdsEvents = false;
    }

    private static void pass(CapturedEvent event, CallRules next) {
        if (event.level().ordinal() >= next.levels().threshold(event.componentName())) {
            next.intake().submit(event);
        }
    }

    private void countLost(CapturedEvent event) {
        synchronized (losses) {
            losses.byRank[event.level().ordinal()]++;
            losses.any = true;
        }
    }
}
