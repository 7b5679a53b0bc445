package io.flintlog.lifecycle;

import io.flintlog.capture.CapturedEvent;
import io.flintlog.capture.Gate;
import io.flintlog.capture.Levels;
import io.flintlog.capture.Limits;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the events that are fired while the global engine is being made, by a provider for one. */
final class EarlyEvents implements Gate.Intake {
    private final List<CapturedEvent> events = new ArrayList<>();
    private Gate.@Nullable Rules successor;

    Gate.Rules rules() {
        return new Gate.Rules(new Levels(0), Limits.DEFAULT, Levels.OFF, this, null);
    }

    @Override
    public synchronized void submit(CapturedEvent event) {
        if (successor == null) {
            events.add(event);
        } else if (event.level().ordinal() >= successor.levels().threshold(event.componentName())) {
            successor.intake().submit(event);
        }
    }

    synchronized void passTo(Gate.Rules rules) {
        successor = rules;
        for (CapturedEvent event : events) {
            submit(event);
        }
        events.clear();
    }
}
