package io.flintlog.internal.engine;

import io.flintlog.internal.caller.CallHooks;
import io.flintlog.internal.config.EnginePlan;
import io.flintlog.internal.diagnostics.OutputThreads;
import io.flintlog.internal.diagnostics.Patience;
import io.flintlog.internal.diagnostics.Problems;
import io.flintlog.internal.diagnostics.WaitResult;
import io.flintlog.internal.output.SinkOutput;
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

    /** The progress of each sink when a wait for it last ran out. */
    private final Map<SinkOutput, Long> stuckAt = new ConcurrentHashMap<>();

    private volatile long flusherStuckAt = -1;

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
        long deadline = System.nanoTime() + stallNanos;
        Patience patience = new UnlessOutputNeedsCaller();
        if (!awaitFlusher(deadline, patience)) {
            return;
        }
        List<ActiveSink> awaited = new ArrayList<>();
        for (ActiveSink sink : pipeline.sinks.all()) {
            if ((consoleOnly ? sink.plan().isConsole() : sink.plan().isLocal()) && !isStillStuck(sink.output())) {
                awaited.add(sink);
            }
        }
        long[] marks = Pipeline.hurry(awaited);
        for (int i = 0; i < marks.length; i++) {
            SinkOutput output = awaited.get(i).output();
            if (output.awaitSettled(marks[i], deadline, false, patience) == WaitResult.FAILED) {
                stuckAt.put(output, output.progress());
                reportTimeout("the sink \"" + awaited.get(i).name() + "\"");
            }
        }
    }

    private boolean awaitFlusher(long deadline, Patience patience) {
        if (flusherStuckAt == pipeline.queue.progress().moves()) {
            return false;
        }
        WaitResult result = pipeline.flusher.awaitQueued(deadline, patience);
        if (result == WaitResult.FAILED) {
            flusherStuckAt = pipeline.queue.progress().moves();
            reportTimeout("the flusher");
        }
        return result == WaitResult.DONE;
    }

    private boolean isStillStuck(SinkOutput output) {
        Long progress = stuckAt.get(output);
        return progress != null && progress == output.progress();
    }

    private void reportTimeout(String what) {
        problems.mention(what + " took longer than queue.stall; calls do not wait for it until it moves");
    }

    /** The caller may hold a lock that a sink wants, such as that of {@code System.out}. */
    private final class UnlessOutputNeedsCaller implements Patience {
        private long nextEvidenceAt = POLL_NANOS;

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
