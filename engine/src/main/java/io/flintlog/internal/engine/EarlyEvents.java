package io.flintlog.internal.engine;

import io.flintlog.internal.caller.CallRules;
import io.flintlog.internal.event.CapturedEvent;
import io.flintlog.internal.event.EventIntake;
import io.flintlog.internal.event.Levels;
import io.flintlog.internal.event.Limits;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the events that are fired while the global engine is being made, by a provider for one. */
final class EarlyEvents implements EventIntake {
    private final List<CapturedEvent> events = new ArrayList<>();
    private @Nullable CallRules successor;

    CallRules rules() {
        return new CallRules(new Levels(0), Limits.DEFAULT, Levels.OFF, this, null);
    }

    @Override
    public synchronized void submit(CapturedEvent event) {
        if (successor == null) {
            events.add(event);
        } else if (event.level().ordinal() >= successor.levels().threshold(event.componentName())) {
            successor.intake().submit(event);
        }
    }

    synchronized void passTo(CallRules rules) {
        successor = rules;
        for (CapturedEvent event : events) {
            submit(event);
        }
        events.clear();
    }
}
