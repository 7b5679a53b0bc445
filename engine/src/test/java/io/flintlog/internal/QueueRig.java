package io.flintlog.internal;

import io.flintlog.Logger;
import io.flintlog.internal.caller.CallRules;
import io.flintlog.internal.caller.ComponentLogger;
import io.flintlog.internal.caller.LoggerContext;
import io.flintlog.internal.config.Overflow;
import io.flintlog.internal.config.QueueSettings;
import io.flintlog.internal.diagnostics.OutputThreads;
import io.flintlog.internal.event.Ledger;
import io.flintlog.internal.event.Levels;
import io.flintlog.internal.event.Limits;
import io.flintlog.internal.queue.EventQueue;
import io.flintlog.internal.queue.EventRun;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A queue and a logger in front of it, with no thread of its own. The stall time is one second. */
public final class QueueRig {
    public final FakeClock clock = new FakeClock();
    public final LoggerContext loggers = new LoggerContext(null);
    public final Ledger ledger = new Ledger(loggers.losses());
    public final OutputThreads threads = new OutputThreads();
    public final Logger log = new ComponentLogger(loggers, null);
    public final EventQueue queue;

    public QueueRig(int capacity, int lanes, long memory, Overflow overflow) {
        queue = new EventQueue(
                new QueueSettings(
                        capacity, lanes, memory, overflow, Duration.ofSeconds(1), QueueSettings.Idle.PARK, false),
                ledger,
                threads,
                clock);
        loggers.rules().set(new CallRules(new Levels(0), Limits.DEFAULT, Levels.OFF, queue, null));
    }

    /** Fires events whose messages are the numbers. */
    public void fire(int from, int to) {
        IntStream.range(from, to).forEach(n -> log.info(Integer.toString(n)).fire());
    }

    /** Takes one run, as the flusher would. */
    public List<Integer> take() {
        EventRun run = new EventRun();
        queue.drainTo(run);
        List<Integer> numbers = new ArrayList<>();
        for (int i = 0; i < run.size(); i++) {
            queue.release(queue.chargeOf(run.get(i)));
            numbers.add(Integer.valueOf(run.get(i).template()));
        }
        return numbers;
    }

    public long fired() {
        return ledger.fired(queue.slotsClaimed());
    }
}
