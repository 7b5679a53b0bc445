package io.flintlog.internal.engine;

import io.flintlog.internal.caller.CallHooks;
import io.flintlog.internal.config.EnginePlan;
import io.flintlog.internal.diagnostics.OutputThreads;
import io.flintlog.internal.diagnostics.Patience;
import io.flintlog.internal.diagnostics.Problems;
import io.flintlog.internal.diagnostics.WaitResult;
import io.flintlog.internal.dispatch.NextWait;
import io.flintlog.internal.output.SinkOutput;
import io.flintlog.internal.queue.YieldWindow;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Makes a log call return only when the local sinks have written its event: for {@code flush.on}, and for the console
 * while a test may be capturing it. A wait that runs out is not repeated until what it waited for has moved.
 */
final class SynchronousWrites implements CallHooks.Waiter {
    private final Pipeline pipeline;
    private final Lifecycle lifecycle;
    private final int fromRank;
    private final @Nullable TestDetector tests;
    private final long stallNanos;
    private final Problems problems = new Problems("flush.on");

    /** The last wait that ran out, for each sink. */
    private final Map<SinkOutput, Timeout> timeouts = new ConcurrentHashMap<>();

    private volatile @Nullable YieldPolicy yieldPolicy;

    private record Timeout(long mark, long bufferedWrites, long progress) {}

    SynchronousWrites(Pipeline pipeline, Lifecycle lifecycle, EnginePlan plan) {
        this.pipeline = pipeline;
        this.lifecycle = lifecycle;
        this.fromRank = plan.flushFrom();
        this.tests = plan.flushesInTests() ? new TestDetector() : null;
        this.stallNanos = plan.queue().stall().toNanos();
    }

    @Override
    public void afterQueueing(int rank) {
        if (rank >= fromRank || (tests != null && tests.isTestRunning())) {
            await(rank < fromRank);
        }
    }

    private void await(boolean consoleOnly) {
        EngineState state = lifecycle.state();
        // An exit and a close have waits of their own, and output must never wait for output.
        if ((state != EngineState.RUNNING && state != EngineState.RELOADING) || OutputThreads.isCallerOfAnyEngine()) {
            return;
        }
        if (pipeline.flusher.isStillStuck()) {
            return;
        }
        YieldPolicy policy = yieldPolicy();
        long start = System.nanoTime();
        if (!policy.shouldYield(start) || !yieldUntilWritten(consoleOnly, start, policy)) {
            new ParkedCall(consoleOnly).await(start + stallNanos);
        }
        policy.returned(System.nanoTime());
    }

    /** Most engines never make a call wait, and need not load the class. A race only loses some history. */
    private YieldPolicy yieldPolicy() {
        YieldPolicy policy = yieldPolicy;
        if (policy == null) {
            policy = new YieldPolicy();
            yieldPolicy = policy;
        }
        return policy;
    }

    /** The quick way, with no lock and no allocation. It gives up soon, and leaves all trouble to {@link ParkedCall}. */
    @SuppressWarnings("ThreadPriorityCheck") // nothing but speed depends on the scheduler
    private boolean yieldUntilWritten(boolean consoleOnly, long start, YieldPolicy policy) {
        YieldWindow window = pipeline.flusher.yieldWindow();
        long slots = pipeline.queue.slotsClaimed();
        window.keepOpen(start);
        pipeline.queue.doorbell().ring();
        boolean written = false;
        long now = start;
        for (int yields = 0; !written && YieldPolicy.mayGoOn(yields, now - start); yields++) {
            Thread.yield();
            now = System.nanoTime();
            window.keepOpen(now);
            written = window.slotsHandedOver() >= slots && haveSettled(slots, window, consoleOnly);
        }
        policy.yielded(written, now - start);
        return written;
    }

    private boolean haveSettled(long slots, YieldWindow window, boolean consoleOnly) {
        List<ActiveSink> sinks = pipeline.sinks.all();
        for (int i = 0; i < sinks.size(); i++) {
            ActiveSink sink = sinks.get(i);
            if (isAwaited(sink, consoleOnly) && !sink.output().hasSettled(slots, window)) {
                return false;
            }
        }
        return true;
    }

    private boolean isAwaited(ActiveSink sink, boolean consoleOnly) {
        return (consoleOnly ? sink.plan().isConsole() : sink.plan().isLocal()) && !isStillStuck(sink.output());
    }

    /** Progress alone cannot tell: the sink may have caught up just before it was read, or have been stuck in a flush. */
    private boolean isStillStuck(SinkOutput output) {
        Timeout last = timeouts.isEmpty() ? null : timeouts.get(output);
        return last != null
                && last.progress() == output.progress()
                && output.holdsUpTo(last.mark(), last.bufferedWrites());
    }

    private void reportTimeout(String what) {
        problems.mention(what + " took longer than queue.stall; calls do not wait for it until it moves");
    }

    /** One call's wait for the flusher and then for each sink. With one healthy sink, the caller parks once. */
    private final class ParkedCall implements NextWait, Patience {
        private final boolean consoleOnly;
        private final List<ActiveSink> awaited = new ArrayList<>();

        /** Null until the sinks have been hurried. The flusher's barrier publishes both. */
        private long @Nullable [] marks;

        private long nextEvidenceAt = POLL_NANOS;

        ParkedCall(boolean consoleOnly) {
            this.consoleOnly = consoleOnly;
        }

        void await(long deadline) {
            WaitResult result = pipeline.flusher.awaitQueued(deadline, this, this);
            if (result == WaitResult.DONE) {
                awaitSinks(marks != null ? marks : hurrySinks(), deadline);
            } else if (result == WaitResult.FAILED) {
                reportTimeout("the flusher");
            }
        }

        private long[] hurrySinks() {
            awaited.clear();
            for (ActiveSink sink : pipeline.sinks.all()) {
                if (isAwaited(sink, consoleOnly)) {
                    awaited.add(sink);
                }
            }
            return Pipeline.hurry(awaited);
        }

        private void awaitSinks(long[] upTo, long deadline) {
            for (int i = 0; i < upTo.length; i++) {
                SinkOutput output = awaited.get(i).output();
                if (output.awaitSettled(upTo[i], deadline, false, this) == WaitResult.FAILED) {
                    timeouts.put(output, new Timeout(upTo[i], output.bufferedWrites(), output.progress()));
                    reportTimeout("the sink \"" + awaited.get(i).name() + "\"");
                }
            }
        }

        @Override
        public void run() {
            try {
                marks = hurrySinks();
            } catch (Throwable noHeapLeft) {
                // The caller tries it itself.
            }
        }

        @Override
        public boolean willWake(Thread waiter) {
            long[] upTo = marks;
            try {
                for (int i = 0; upTo != null && i < upTo.length; i++) {
                    if (awaited.get(i).output().wakeAfterBatch(upTo[i], waiter)) {
                        return true;
                    }
                }
            } catch (Throwable noHeapLeft) {
                // It is woken now, and waits for the sinks itself.
            }
            return false;
        }

        /** The caller may hold a lock that a sink wants, such as that of {@code System.out}. */
        @Override
        public boolean isOver(long stillNanos) {
            if (stillNanos < nextEvidenceAt) {
                return false;
            }
            nextEvidenceAt = 2 * stillNanos;
            return pipeline.threads.dependOnCaller();
        }
    }
}
