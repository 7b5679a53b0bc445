package io.flintlog.internal.engine;

import io.flintlog.internal.diagnostics.Daemons;
import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.internal.diagnostics.Patience;
import io.flintlog.internal.diagnostics.WaitResult;
import io.flintlog.internal.output.LossNotices;
import io.flintlog.internal.output.SinkOutput;
import io.flintlog.internal.queue.QueueCloser;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The waiting that the exit, a close and a reload's retiring sinks share. Whatever is not written in time is counted as
 * dropped and never written later, so the numbers on standard error are exact.
 */
final class FinalDrain {
    private final Pipeline pipeline;
    private final QueueCloser queueCloser;
    private final WaitBudget flusherBudget = new WaitBudget();
    private volatile long timeoutNanos;

    FinalDrain(Pipeline pipeline, Duration timeout) {
        this.pipeline = pipeline;
        this.queueCloser = pipeline.queue.newCloser();
        this.timeoutNanos = timeout.toNanos();
    }

    void setTimeout(Duration timeout) {
        timeoutNanos = timeout.toNanos();
    }

    long timeoutNanos() {
        return timeoutNanos;
    }

    QueueCloser queueCloser() {
        return queueCloser;
    }

    /** From now on, each sink may hold the flusher for its share of the time only. */
    void begin(long extraBufferBytes) {
        List<ActiveSink> sinks = pipeline.sinks.serving();
        for (ActiveSink sink : sinks) {
            sink.output().beginFinalDrain(extraBufferBytes, timeoutNanos / sinks.size());
        }
    }

    /** Waits until every event fired so far is written or dropped, and any loss is announced. */
    void drain(@Nullable Patience patience) {
        drainOnce(patience);
        if (pipeline.sinks.owesNotices()) {
            drainOnce(patience);
        }
        pipeline.threads.drainOtherEngines();
    }

    private void drainOnce(@Nullable Patience patience) {
        long start = System.nanoTime();
        if (!isFlusherGivenUp()) {
            WaitResult result = pipeline.flusher.awaitQueued(flusherDeadline(start), patience);
            if (result == WaitResult.LEFT) {
                return;
            }
            flusherBudget.charge(start, System.nanoTime());
            if (result == WaitResult.FAILED) {
                giveUpOnFlusher();
            }
        }
        awaitSinks(pipeline.sinks.all(), start, patience);
    }

    /** Later than the sinks' own, since they may hold the flusher for the whole timeout. */
    private long flusherDeadline(long start) {
        return flusherBudget.deadline(start, start, timeoutNanos) + WaitBudget.GRACE_NANOS;
    }

    boolean isFlusherGivenUp() {
        return flusherBudget.isGivenUp(0);
    }

    private void giveUpOnFlusher() {
        queueCloser.dropAll();
        for (ActiveSink sink : pipeline.sinks.all()) {
            sink.output().writeOffUnencoded();
        }
        flusherBudget.giveUp(0, true);
    }

    private void awaitSinks(List<ActiveSink> sinks, long start, @Nullable Patience patience) {
        long servedAt = System.nanoTime();
        long[] marks = Pipeline.hurry(sinks);
        for (int i = 0; i < marks.length; i++) {
            SinkOutput output = sinks.get(i).output();
            WaitBudget budget = sinks.get(i).budget();
            if (output.holdsUpTo(marks[i]) && !budget.isGivenUp(output.progress())) {
                long deadline = budget.deadline(start, servedAt, timeoutNanos);
                WaitResult result = output.awaitSettled(marks[i], deadline, true, patience);
                long now = System.nanoTime();
                if (result != WaitResult.LEFT) {
                    budget.charge(start, now);
                }
                if (result == WaitResult.FAILED) {
                    output.dropBacklog();
                    budget.giveUp(output.progress(), now - deadline >= 0);
                }
            }
        }
    }

    /** For a reload, which is in no hurry: a sink gets as long as it moves, unless a close or the exit is waiting. */
    void awaitWhileMoving(List<ActiveSink> sinks, Lifecycle lifecycle) {
        long[] marks = Pipeline.hurry(sinks);
        long never = System.nanoTime() + Long.MAX_VALUE / 2;
        Patience patience =
                stillNanos -> lifecycle.isAwaited() || stillNanos >= Math.max(timeoutNanos, WaitBudget.GRACE_NANOS);
        for (int i = 0; i < marks.length; i++) {
            SinkOutput output = sinks.get(i).output();
            if (output.awaitSettled(marks[i], never, true, patience) != WaitResult.DONE && !lifecycle.isAwaited()) {
                output.dropBacklog();
                sinks.get(i).budget().giveUp(output.progress(), true);
            }
        }
    }

    /** Lets the sinks complete their background work, since the exit does not close them. */
    void tickOnceMore() {
        long start = System.nanoTime();
        for (ActiveSink sink : pipeline.sinks.serving()) {
            if (!sink.budget().isGivenUp(sink.output().progress())) {
                sink.output().awaitTick(sink.budget().deadline(start, System.nanoTime(), timeoutNanos));
            }
        }
    }

    /** Ends the flusher. The queue must have been sealed. */
    void stopFlusher() {
        pipeline.flusher.stop();
        Thread thread = pipeline.flusherThread.thread();
        if (thread == null || !Daemons.join(thread, flusherDeadline(System.nanoTime()))) {
            giveUpOnFlusher();
        }
    }

    /** Ends the writers, which close the sinks whose leases ask for that. */
    void stopWriters(List<ActiveSink> sinks) {
        long start = System.nanoTime();
        awaitSinks(sinks, start, null);
        for (ActiveSink sink : sinks) {
            sink.output().stop();
        }
        for (ActiveSink sink : sinks) {
            long now = System.nanoTime();
            boolean givenUp = sink.budget().isGivenUp(sink.output().progress());
            sink.output()
                    .awaitStop(
                            givenUp
                                    ? now + WaitBudget.GRACE_NANOS
                                    : sink.budget().deadline(start, now, timeoutNanos));
        }
    }

    /** Says on standard error what each sink has lost without saying so in its own output. */
    static void reportUnwritten(List<ActiveSink> sinks, String moment) {
        for (ActiveSink sink : sinks) {
            reportUnwritten(sink, moment);
        }
    }

    /** The same at the exit, where calls may follow. A sink that was given up on is named once. */
    synchronized void reportUnwrittenAtExit() {
        for (ActiveSink sink : pipeline.sinks.serving()) {
            if (!isFlusherGivenUp() && !sink.budget().isGivenUp(sink.output().progress())) {
                reportUnwritten(sink, "before the exit");
            } else if (!sink.budget().isReported()
                    && reportUnwritten(sink, "before the exit; later ones are not waited for")) {
                sink.budget().markReported();
            }
        }
    }

    private static boolean reportUnwritten(ActiveSink sink, String moment) {
        LossNotices notices = sink.output().notices();
        long unwritten = notices.unannounced();
        if (unwritten <= 0) {
            return false;
        }
        String report = "sink \"" + sink.name() + "\": " + unwritten + " events were not written " + moment;
        if (!notices.claimForReport(unwritten)) {
            return false;
        }
        Diagnostics.report(report);
        // The JVM may halt next.
        Diagnostics.awaitPrinted(System.nanoTime() + 4 * WaitBudget.GRACE_NANOS);
        return true;
    }

    static void reportSpooled(List<ActiveSink> sinks) {
        for (ActiveSink sink : sinks) {
            long spooled = sink.output().counts().spooled();
            if (spooled > 0) {
                sink.output().problems().mention(spooled + " events stay in its spool for the next start");
            }
        }
    }
}
