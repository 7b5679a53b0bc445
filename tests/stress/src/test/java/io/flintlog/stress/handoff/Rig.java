package io.flintlog.stress.handoff;

import io.flintlog.Logger;
import io.flintlog.internal.caller.CallRules;
import io.flintlog.internal.caller.ComponentLogger;
import io.flintlog.internal.caller.LoggerContext;
import io.flintlog.internal.config.Overflow;
import io.flintlog.internal.config.QueueSettings;
import io.flintlog.internal.diagnostics.NanoClock;
import io.flintlog.internal.diagnostics.OutputThreads;
import io.flintlog.internal.dispatch.Dispatcher;
import io.flintlog.internal.dispatch.Flusher;
import io.flintlog.internal.event.CapturedEvent;
import io.flintlog.internal.event.Ledger;
import io.flintlog.internal.event.Levels;
import io.flintlog.internal.event.Limits;
import io.flintlog.internal.queue.EventQueue;
import io.flintlog.internal.queue.EventRun;
import io.flintlog.internal.queue.QueueCloser;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A queue and the loggers in front of it, with no thread of its own: the actors of a test are its threads. */
final class Rig {
    private final LoggerContext loggers = new LoggerContext(null);
    private final OutputThreads threads = new OutputThreads();
    private final Logger log = new ComponentLogger(loggers, null);
    final Ledger ledger = new Ledger(loggers.losses());
    final EventQueue queue;
    final QueueCloser closer;

    Rig(int capacity, int lanes, Overflow overflow) {
        queue = new EventQueue(
                new QueueSettings(
                        capacity, lanes, 1 << 20, overflow, Duration.ofMinutes(1), QueueSettings.Idle.PARK, false),
                ledger,
                threads,
                NanoClock.SYSTEM);
        closer = queue.newCloser();
        loggers.rules().set(new CallRules(new Levels(0), Limits.DEFAULT, Levels.OFF, queue, null));
    }

    void stop(Flusher flusher) {
        closer.seal(event -> false);
        flusher.stop();
    }

    /** Fires an event for each letter. */
    void fire(String letters) {
        for (int i = 0; i < letters.length(); i++) {
            log.info(letters.substring(i, i + 1)).fire();
        }
    }

    /** The letters of the events that can be taken now. */
    String take() {
        EventRun run = new EventRun();
        queue.drainTo(run);
        return lettersOf(IntStream.range(0, run.size()).mapToObj(run::get).toList());
    }

    static String lettersOf(List<CapturedEvent> events) {
        return events.stream().map(CapturedEvent::template).collect(Collectors.joining());
    }

    /** A flusher that appends each event's letter, for an actor to run. */
    Flusher flusher(StringBuilder seen) {
        loggers.observers().add(event -> seen.append(event.message()));
        return new Flusher(
                queue, new Dispatcher(queue, ledger, loggers, null, threads.add("flusher")), QueueSettings.Idle.PARK);
    }

    static long inAMinute() {
        return System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
    }
}
