package io.flintlog.internal.engine;

import io.flintlog.internal.caller.CallRules;
import io.flintlog.internal.event.CallerLosses;
import io.flintlog.internal.event.CapturedEvent;
import io.flintlog.internal.event.EventIntake;
import io.flintlog.internal.event.Levels;
import io.flintlog.internal.event.Limits;
import java.util.LinkedList;
import java.util.Queue;

/** Keeps the events that are fired while the global engine is being made, by a provider for example. */
final class EarlyEvents implements EventIntake {
    private static final long MAX_BYTES = 8 << 20;

    @SuppressWarnings("JdkObsolete") // an ArrayDeque that fails to grow loses its content
    private final Queue<CapturedEvent> events = new LinkedList<>();

    private final CallerLosses losses;
    private volatile CallRules rules = rulesWith(Limits.DEFAULT);
    private long bytes;
    private volatile boolean holdsEvents;

    EarlyEvents(CallerLosses losses) {
        this.losses = losses;
    }

    /** Every level is enabled, since the real levels are not known yet. They apply when the events are passed on. */
    CallRules rules() {
        return rules;
    }

    void setLimits(Limits limits) {
        rules = rulesWith(limits);
    }

    private CallRules rulesWith(Limits limits) {
        return new CallRules(new Levels(0), limits, Levels.OFF, this, null);
    }

    boolean holdsEvents() {
        return holdsEvents;
    }

    @Override
    public synchronized void submit(CapturedEvent event) {
        if (bytes > MAX_BYTES) {
            countLost(event);
            return;
        }
        events.add(event);
        bytes += event.weight();
        holdsEvents = true;
        // The start may have ended since the caller got these rules.
        CallRules ready = GlobalEngine.readyRules();
        if (ready != null) {
            passTo(ready);
        }
    }

    /** Never throws. An event that comes back, because that engine has closed, stays for the next. */
    synchronized void passTo(CallRules next) {
        CapturedEvent event;
        for (int left = events.size(); left > 0 && (event = events.poll()) != null; left--) {
            bytes -= event.weight();
            try {
                if (event.level().ordinal() >= next.levels().threshold(event.componentName())) {
                    next.intake().submit(event);
                }
            } catch (Throwable noStackOrHeap) {
                countLost(event);
            }
        }
        holdsEvents = !events.isEmpty();
    }

    private void countLost(CapturedEvent event) {
        synchronized (losses) {
            losses.byRank[event.level().ordinal()]++;
            losses.any = true;
        }
    }
}
