package io.flintlog.stress.handoff;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import io.flintlog.Level;
import io.flintlog.SinkStats;
import io.flintlog.internal.config.BufferSettings;
import io.flintlog.internal.config.Overflow;
import io.flintlog.internal.config.SinkEnvironment;
import io.flintlog.internal.diagnostics.NanoClock;
import io.flintlog.internal.diagnostics.OutputThreads;
import io.flintlog.internal.dispatch.Flusher;
import io.flintlog.internal.event.CapturedEvent;
import io.flintlog.internal.output.RecordBatch;
import io.flintlog.internal.output.SinkLease;
import io.flintlog.internal.output.SinkOutput;
import io.flintlog.internal.queue.OutputProgress;
import io.flintlog.spi.ByteOutput;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** The hand-offs between threads, under jcstress. An outcome that is not listed fails the run. */
public final class HandOffs {
    private HandOffs() {}

    @JCStressTest
    @Outcome(id = "woken", expect = ACCEPTABLE)
    @State
    public static class ParkAndWake {
        private static final long SLEEP_NANOS = TimeUnit.SECONDS.toNanos(10);

        private final Rig rig = new Rig(2, 1, Overflow.WAIT);

        @Actor
        public void flusher(L_Result result) {
            rig.queue.doorbell().attach();
            long start = System.nanoTime();
            while (rig.take().isEmpty()) {
                rig.queue.sleep(SLEEP_NANOS);
            }
            result.r1 = System.nanoTime() - start < SLEEP_NANOS ? "woken" : "overslept";
        }

        @Actor
        public void caller() {
            rig.fire("a");
        }
    }

    @JCStressTest
    @Outcome(id = "true ab", expect = ACCEPTABLE)
    @State
    public static class Flush {
        private final Rig rig = new Rig(4, 2, Overflow.WAIT);
        private final StringBuilder seen = new StringBuilder();
        private final Flusher flusher = rig.flusher(seen);

        @Actor
        public void flusher() {
            flusher.run();
        }

        @Actor
        public void caller(L_Result result) {
            rig.fire("ab");
            result.r1 = flusher.awaitQueued(Rig.inAMinute()) + " " + seen;
            rig.stop(flusher);
        }
    }

    @JCStressTest
    @Outcome(
            id = {"/ab", "a/b", "ab/"},
            expect = ACCEPTABLE,
            desc = "each event goes to the engine or its successor, in order")
    @State
    public static class Close {
        private final Rig rig = new Rig(2, 1, Overflow.WAIT);
        private final List<CapturedEvent> inherited = new ArrayList<>();
        private String kept;

        @Actor
        public void closer() {
            rig.closer.seal(inherited::add);
            kept = rig.take();
        }

        @Actor
        public void caller() {
            rig.fire("ab");
        }

        @Arbiter
        public void tally(L_Result result) {
            result.r1 = kept + "/" + Rig.lettersOf(inherited);
        }
    }

    @JCStressTest
    @Outcome(id = "abcd 0", expect = ACCEPTABLE)
    @State
    public static class OverflowWaits {
        private final Rig rig = new Rig(2, 1, Overflow.WAIT);

        @Actor
        public void flusher(L_Result result) {
            String taken = "";
            while (taken.length() + rig.ledger.lostAtQueue() < 4) {
                taken += rig.take();
            }
            result.r1 = taken + " " + rig.ledger.lostAtQueue();
        }

        @Actor
        public void caller() {
            rig.fire("abcd");
        }
    }

    @JCStressTest
    @Outcome(id = "a?b?c?d? 4", expect = ACCEPTABLE, desc = "in order, and taken plus lost is fired")
    @State
    public static class OverflowEvicts {
        private final Rig rig = new Rig(2, 1, Overflow.DROP_OLDEST);
        private String taken;

        @Actor
        public void flusher() {
            taken = rig.take() + rig.take();
        }

        @Actor
        public void caller() {
            rig.fire("abcd");
        }

        @Arbiter
        public void tally(L_Result result) {
            String all = taken + rig.take();
            result.r1 = all + " " + (all.length() + rig.ledger.lostAtQueue());
        }
    }

    @JCStressTest
    @Outcome(
            id = {"true a#b", "false ab"},
            expect = ACCEPTABLE,
            desc = "the change comes between the events, or never")
    @State
    public static class Reload {
        private final Rig rig = new Rig(4, 1, Overflow.WAIT);
        private final StringBuilder seen = new StringBuilder();
        private final Flusher flusher = rig.flusher(seen);
        private boolean changed;

        @Actor
        public void flusher() {
            flusher.run();
        }

        /** Its patience ends about when the flusher comes to the change. */
        @Actor
        public void reloader() {
            rig.fire("a");
            long giveUpAt = System.nanoTime() + System.nanoTime() % 5_000;
            changed = flusher.runAfterQueued(() -> seen.append('#'), still -> System.nanoTime() - giveUpAt > 0);
            rig.fire("b");
            rig.stop(flusher);
        }

        @Arbiter
        public void tally(L_Result result) {
            result.r1 = changed + " " + seen;
        }
    }

    @JCStressTest
    @Outcome(
            id = {"seen 1 written 1 dropped 0", "seen [01] written 0 dropped 1"},
            expect = ACCEPTABLE,
            desc = "nothing is written unseen, or left pending")
    @State
    public static class SinkRetires {
        private int seen;
        private final SinkOutput output = new SinkOutput(
                new SinkEnvironment("sink", null, null, null),
                new SinkLease(batch -> seen += batch.count()),
                new BufferSettings(1024, Overflow.WAIT, Duration.ZERO),
                new byte[0],
                new SinkOutput.Shared(
                        Duration.ofMinutes(1), new OutputProgress(), new OutputThreads(), NanoClock.SYSTEM));

        @Actor
        public void writer() {
            output.writer().run();
        }

        @Actor
        public void flusherThenCloser() {
            output.account().book(1);
            RecordBatch batch = output.emptyBatch(0);
            batch.add(new ByteOutput(), true, Level.INFO, null);
            output.accept(batch);
            output.stop();
        }

        @Arbiter
        public void tally(L_Result result) {
            SinkStats counts = output.counts();
            result.r1 = "seen " + seen + " written " + counts.written() + " dropped " + counts.dropped();
        }
    }
}
