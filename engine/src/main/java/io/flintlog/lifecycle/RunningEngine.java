package io.flintlog.lifecycle;

import io.flintlog.Engine;
import io.flintlog.Level;
import io.flintlog.Logger;
import io.flintlog.Stats;
import io.flintlog.capture.CapturedEvent;
import io.flintlog.capture.ComponentLogger;
import io.flintlog.capture.Gate;
import io.flintlog.capture.Levels;
import io.flintlog.capture.Limits;
import io.flintlog.config.Blueprint;
import io.flintlog.config.Configuration;
import io.flintlog.config.Setting;
import io.flintlog.config.Sources;
import io.flintlog.diagnostics.Daemons;
import io.flintlog.diagnostics.Diagnostics;
import io.flintlog.diagnostics.Problems;
import io.flintlog.spi.Service;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** The one implementation of {@link Engine}. */
public final class RunningEngine implements Engine {
    private static final Duration LONGEST_FLUSH = Duration.ofDays(36_500);

    private final EnginePlan plan;
    private final Gate gate;
    private final boolean global;
    private final Pipeline pipeline;
    private final LoaderWatch loaderWatch = new LoaderWatch(new Close());
    private final Thread exitHook = Daemons.create("flintlog-exit", new Exit());
    private final ReentrantLock closing = new ReentrantLock();
    private final AtomicLong droppedAtLastFlush = new AtomicLong();
    private boolean closed;
    private volatile Levels levels;

    RunningEngine(EnginePlan plan, Gate gate, boolean global) {
        this.plan = plan;
        this.gate = gate;
        this.global = global;
        this.levels = plan.levels();
        this.pipeline = new Pipeline(plan, gate, loaderWatch);
    }

    public static Engine independent(Blueprint blueprint) {
        EnginePlan plan = EnginePlan.read(Sources.builderOnly(blueprint), blueprint);
        Gate gate = new Gate(() -> {
            throw new IllegalStateException("an independent engine's gate is never empty");
        });
        RunningEngine engine = new RunningEngine(plan, gate, false);
        gate.set(engine.rules());
        engine.start(0);
        return engine;
    }

    Gate.Rules rules() {
        RecorderPlan recording = plan.recorder();
        return new Gate.Rules(
                recording == null ? levels : levels.recordingFrom(recording.from()),
                plan.limits(),
                plan.locationFrom(),
                pipeline.queue);
    }

    Service service() {
        return plan.service();
    }

    void start(long lastSeq) {
        RecorderPlan recording = plan.recorder();
        gate.timers().setTracking(recording != null);
        if (recording != null) {
            recording.recorder().start(new RecorderHost(pipeline, gate, new Problems("recorder")));
            pipeline.flusher.recordTo(recording.recorder(), recording.from());
        }
        pipeline.start(lastSeq);
        try {
            Runtime.getRuntime().addShutdownHook(exitHook);
        } catch (IllegalStateException alreadyExiting) {
            new Exit().run();
        }
    }

    /** Starts once the predecessor has written its events, which keeps each thread's order and the rising seq. */
    void startAfter(RunningEngine predecessor) {
        pipeline.queue.setStarting(true);
        try {
            predecessor.close();
        } finally {
            start(predecessor.pipeline.flusher.lastSeq());
            pipeline.queue.setStarting(false);
        }
    }

    @Override
    public Logger logger(@Nullable String component) {
        return new ComponentLogger(gate, component);
    }

    @Override
    public synchronized void setLevel(Level level) {
        publish(levels.withRoot(level.ordinal()));
    }

    @Override
    public synchronized void setLevel(String component, @Nullable Level level) {
        publish(level == null ? levels.without(component) : levels.with(component, level.ordinal()));
    }

    @Override
    public synchronized void setLevels(String spec) {
        Configuration configuration = new Configuration(false);
        configuration.putAll(List.of(new Setting("level", spec, "setLevels")));
        publish(configuration.settings("").levels());
    }

    private void publish(Levels next) {
        levels = next;
        gate.replace(pipeline.queue, rules());
    }

    @Override
    public boolean flush(Duration timeout) {
        if (Daemons.isCurrent()) {
            // A sink or format that waited for the engine would wait for itself.
            return false;
        }
        Duration bounded =
                timeout.isNegative() ? Duration.ZERO : timeout.compareTo(LONGEST_FLUSH) > 0 ? LONGEST_FLUSH : timeout;
        long droppedBefore = droppedAtLastFlush.get();
        if (!pipeline.drain(System.nanoTime() + bounded.toNanos(), false)) {
            return false;
        }
        long dropped = pipeline.dropped();
        droppedAtLastFlush.set(dropped);
        return dropped == droppedBefore;
    }

    @Override
    public Optional<Path> snapshot(@Nullable String reason) {
        RecorderPlan recording = plan.recorder();
        return recording == null
                ? Optional.empty()
                : recording.recorder().snapshot(Limits.name(String.valueOf(reason)));
    }

    private void finishRecording(boolean close) {
        RecorderPlan recording = plan.recorder();
        if (recording != null) {
            recording.recorder().finish();
            if (close) {
                recording.recorder().close();
            }
        }
    }

    @Override
    public Stats stats() {
        return pipeline.stats();
    }

    @Override
    public void close() {
        // A second closer waits for the first, unless the first may be waiting for it.
        if (!Daemons.isCurrent()) {
            closing.lock();
        } else if (!closing.tryLock()) {
            return;
        }
        try {
            if (!closed) {
                closed = true;
                shutDown();
            }
        } finally {
            closing.unlock();
        }
    }

    private void shutDown() {
        long deadline = shutdownDeadline();
        pipeline.drainToLeave(deadline);
        pipeline.stop(new Heir(), deadline);
        finishRecording(true);
        pipeline.reportUnwritten("before the engine was closed");
        if (global) {
            GlobalEngine.retire(this);
        }
        try {
            Runtime.getRuntime().removeShutdownHook(exitHook);
        } catch (IllegalStateException alreadyExiting) {
            // The hook finds nothing left to do.
        }
    }

    private long shutdownDeadline() {
        return System.nanoTime() + plan.shutdownTimeout().toNanos();
    }

    private final class Close implements Runnable {
        @Override
        public void run() {
            close();
        }
    }

    /**
     * The JVM runs its hooks side by side and halts after the last, so the sinks stay open. From here on a log call
     * returns only when its event is written.
     */
    private final class Exit implements Runnable {
        @Override
        public void run() {
            pipeline.queue.goDirect(new WriteThrough());
            closing.lock();
            try {
                if (!closed) {
                    long deadline = shutdownDeadline();
                    pipeline.drainToLeave(deadline);
                    finishRecording(false);
                    pipeline.tickOnceMore(deadline);
                    pipeline.reportUnwritten("before the exit");
                }
            } finally {
                closing.unlock();
            }
        }
    }

    private final class WriteThrough implements Runnable {
        @Override
        public void run() {
            if (!Daemons.isCurrent()) {
                pipeline.drain(shutdownDeadline(), true);
            }
        }
    }

    /** Takes the events that are fired after the close. */
    private final class Heir implements Gate.Intake {
        private final AtomicBoolean reported = new AtomicBoolean();

        @Override
        public void submit(CapturedEvent event) {
            if (global) {
                GlobalEngine.retire(RunningEngine.this);
                gate.rules().intake().submit(event);
                return;
            }
            pipeline.queue.counts().lost(event);
            if (reported.compareAndSet(false, true)) {
                Diagnostics.report("an engine is used after its close(); such events are dropped and counted");
            }
        }
    }
}
