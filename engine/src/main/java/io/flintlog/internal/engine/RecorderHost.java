package io.flintlog.internal.engine;

import io.flintlog.Stats;
import io.flintlog.internal.caller.EngineEvents;
import io.flintlog.internal.caller.LoggerContext;
import io.flintlog.internal.diagnostics.Problems;
import io.flintlog.internal.dispatch.Recorder;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Gives the recorder what it needs from its engine. */
record RecorderHost(LoggerContext loggers, Problems problems, RunningEngine engine) implements Recorder.Host {
    /** A stuck sink holds the flusher for a second by default. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    @Override
    public Stats stats() {
        return engine.stats();
    }

    @Override
    public List<Map.Entry<String, Duration>> openTimers() {
        return loggers.timers().list().stream()
                .map(timer -> Map.entry(engine.setup().redacted(timer.getKey()), timer.getValue()))
                .toList();
    }

    @Override
    public void awaitFlusher() {
        engine.awaitFlusher(PATIENCE);
    }

    @Override
    public void recordUncaught(Throwable failure) {
        EngineEvents.fireUncaught(loggers, failure);
    }

    @Override
    public void report(String problem) {
        problems.report(problem);
    }
}
