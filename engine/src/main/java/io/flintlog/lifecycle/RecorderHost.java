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
record RecorderHost(Gate gate, Problems problems, RunningEngine engine) implements Recorder.Host {
    /** A stuck sink holds the flusher for a second by default. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    @Override
    public Stats stats() {
        return engine.stats();
    }

    @Override
    public List<Map.Entry<String, Duration>> openTimers() {
        return gate.timers().list().stream()
                .map(timer -> Map.entry(engine.redacted(timer.getKey()), timer.getValue()))
                .toList();
    }

    @Override
    public void awaitFlusher() {
        engine.awaitFlusher(PATIENCE);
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
