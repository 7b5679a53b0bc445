package io.flintlog.stress.handoff;

import io.flintlog.Logger;
import io.flintlog.internal.caller.CallRules;
import io.flintlog.internal.caller.ComponentLogger;
import io.flintlog.internal.caller.LoggerContext;
import io.flintlog.internal.config.Overflow;
import io.flintlog.internal.config.QueueSettings;
import io.flintlog.internal.dispatch.Flusher;
import io.flintlog.internal.event.CapturedEvent;
import io.flintlog.internal.event.Levels;
import io.flintlog.internal.event.Limits;
import io.flintlog.internal.queue.EventQueue;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** A queue and the loggers in front of it, with no thread of its own: the actors of a test are its threads. */
final class Rig {
    final LoggerContext loggers = new LoggerContext(null);
    final EventQueue queue;
    private final Logger log = new ComponentLogger(loggers, null);

    Rig(int capacity, int lanes, Overflow overflow) {
        queue = new EventQueue(
                new QueueSettings(
                        capacity, lanes, 1 << 20, overflow, Duration.ofMinutes(1), QueueSettings.Idle.PARK, false),
                loggers.losses());
        loggers.rules().set(new CallRules(new Levels(0), Limits.DEFAULT, Levels.OFF, queue, null));
    }

    /** Fires an event for each letter. */
    void fire(String letters) {
        for (int i = 0; i < letters.length(); i++) {
            log.info(letters.substring(i, i + 1)).fire();
        }
    }

    /** The letters of the events that can be taken now. */
    String take() {
        CapturedEvent[] run = new CapturedEvent[8];
        return lettersOf(Arrays.asList(run).subList(0, queue.drainTo(run)));
    }

    static String lettersOf(List<CapturedEvent> events) {
        return events.stream().map(CapturedEvent::template).collect(Collectors.joining());
    }

    /** A flusher that appends each event's letter, for an actor to run. */
    Flusher flusher(StringBuilder seen) {
        loggers.observers().add(event -> seen.append(event.message()));
        return new Flusher(queue, loggers, null, QueueSettings.Idle.PARK, () -> {});
    }

    static long inAMinute() {
        return System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
    }
}
