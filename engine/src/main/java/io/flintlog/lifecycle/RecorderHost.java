package io.flintlog.lifecycle;

import io.flintlog.Stats;
import io.flintlog.capture.CapturedEvent;
import io.flintlog.capture.Gate;
import io.flintlog.diagnostics.Problems;
import io.flintlog.record.Recorder;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Serves the recorder from one engine's parts. */
record RecorderHost(Pipeline pipeline, Gate gate, Problems problems) implements Recorder.Host {
    /** A stuck sink holds the flusher for a second by default. */
    private static final long PATIENCE_NANOS = 2_000_000_000;

    @Override
    public Stats stats() {
        return pipeline.stats();
    }

    @Override
    public List<Map.Entry<String, Duration>> openTimers() {
        return gate.timers().list();
    }

    @Override
    public void awaitFlusher() {
        pipeline.flusher.awaitQueued(System.nanoTime() + PATIENCE_NANOS);
    }

    @Override
    public void recordUncaught(Throwable failure) {
        CapturedEvent.uncaught(gate, failure).fire();
    }

    @Override
    public void report(String problem) {
        problems.report(problem);
    }
}
