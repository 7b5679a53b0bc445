package io.flintlog.internal.engine;

import io.flintlog.ConfigException;
import io.flintlog.Engine;
import io.flintlog.Level;
import io.flintlog.Logger;
import io.flintlog.Stats;
import io.flintlog.internal.caller.CallRules;
import io.flintlog.internal.caller.ComponentLogger;
import io.flintlog.internal.caller.LoggerContext;
import io.flintlog.internal.config.Blueprint;
import io.flintlog.internal.config.ConfigFile;
import io.flintlog.internal.config.Configuration;
import io.flintlog.internal.config.Setting;
import io.flintlog.internal.config.Sources;
import io.flintlog.internal.diagnostics.Daemons;
import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.internal.diagnostics.Problems;
import io.flintlog.internal.event.CapturedEvent;
import io.flintlog.internal.event.EventIntake;
import io.flintlog.internal.event.Levels;
import io.flintlog.internal.event.Limits;
import io.flintlog.internal.redact.Redactor;
import io.flintlog.spi.Service;
import java.io.IOException;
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

    private static final Integrations INTEGRATIONS = new Integrations();

    private final LoggerContext loggers;
    private final boolean global;
    private final Pipeline pipeline;
    private final LoaderWatch loaderWatch = new LoaderWatch(new Close());
    private final Thread exitHook = Daemons.create("flintlog-exit", new Exit());
    private final ReentrantLock closing = new ReentrantLock();
    private final AtomicLong droppedAtLastFlush = new AtomicLong();
    private final Housekeeper housekeeper;
    private boolean closed;
    private boolean exiting;
    private volatile EnginePlan plan;
    private volatile Levels levels;

    RunningEngine(EnginePlan plan, LoggerContext loggers, boolean global) {
        this.plan = plan;
        this.loggers = loggers;
        this.global = global;
        this.levels = plan.levels();
        this.pipeline = new Pipeline(plan, loggers, loaderWatch);
        this.housekeeper = new Housekeeper(this, plan, global);
    }

    public static Engine independent(Blueprint blueprint) {
        EnginePlan plan = EnginePlan.read(Sources.builderOnly(blueprint), blueprint);
        LoggerContext loggers = new LoggerContext(null);
        RunningEngine engine = new RunningEngine(plan, loggers, false);
        loggers.rules().set(engine.rules());
        engine.start(0);
        return engine;
    }

    CallRules rules() {
        RecorderPlan recording = plan.recorder();
        return new CallRules(
                recording == null ? levels : levels.recordingFrom(recording.from()),
                plan.limits(),
                plan.locationFrom(),
                pipeline.queue,
                pipeline.pool);
    }

    /** The levels of the components, apart from the recorder's. */
    public Levels levels() {
        return levels;
    }

    Service service() {
        return plan.service();
    }

    void start(long lastSeq) {
        RecorderPlan recording = plan.recorder();
        loggers.timers().setTracking(recording != null);
        if (recording != null) {
            recording.recorder().start(new RecorderHost(loggers, new Problems("recorder"), this));
            pipeline.flusher.recordTo(recording.recorder(), recording.from());
        }
        pipeline.start(lastSeq);
        housekeeper.start();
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
        return new ComponentLogger(loggers, component);
    }

    @Override
    public synchronized void setLevel(Level level) {
        publish(levels.withRoot(level.ordinal()));
    }

    @Override
    public synchronized void setLevel(String component, @Nullable Level level) {
        publish(level == null ? levels.without(component) : levels.with(component, level.ordinal()));
    }

    /** The root is the empty component. A negative threshold makes a component inherit, and the root as configured. */
    public synchronized void setThreshold(String component, int threshold) {
        if (component.isEmpty()) {
            publish(levels.withRoot(threshold < 0 ? plan.levels().threshold(null) : threshold));
        } else {
            publish(threshold < 0 ? levels.without(component) : levels.with(component, threshold));
        }
    }

    @Override
    public synchronized void setLevels(String spec) {
        Configuration configuration = new Configuration(false);
        configuration.putAll(List.of(new Setting("level", spec, "setLevels")));
        publish(configuration.settings("").levels(Level.INFO.ordinal()));
    }

    private void publish(Levels next) {
        levels = next;
        loggers.rules().replace(pipeline.queue, rules());
        tellIntegrations();
    }

    synchronized void tellIntegrations() {
        if (equals(GlobalEngine.running())) {
            INTEGRATIONS.publish(plan.takesJul() ? rules().levels() : null);
        }
    }

    /** Changes to the file's new content, or says why not and changes nothing. */
    void reload(ConfigFile file) throws IOException {
        closing.lock();
        try {
            if (closed || exiting) {
                return;
            }
            EnginePlan next = plan.reloaded(file);
            if (!pipeline.changeTo(next)) {
                throw new ConfigException("the flusher is held up by a sink; save a change again once it moves");
            }
            synchronized (this) {
                Levels changed = levels.changed(plan.levels(), next.levels());
                plan = next;
                publish(changed);
            }
        } catch (ConfigException bad) {
            Diagnostics.report(
                    file.name() + " was not reloaded, and the running configuration stays: " + bad.getMessage());
        } finally {
            closing.unlock();
        }
    }

    /** Redacts text that is stored without being part of an event. */
    String redacted(String text) {
        Redactor redactor = plan.redactor();
        return redactor == null ? text : redactor.text(text).toString();
    }

    /** Waits until the flusher has seen every event fired so far; false if the time ran out. */
    public boolean awaitFlusher(Duration timeout) {
        return pipeline.flusher.awaitQueued(System.nanoTime() + timeout.toNanos());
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
                : recording.recorder().snapshot(Limits.name(redacted(String.valueOf(reason))));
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
        housekeeper.awaitEnd(Pipeline.withGrace(System.nanoTime()));
    }

    private void shutDown() {
        housekeeper.stop();
        long deadline = shutdownDeadline();
        pipeline.drainToLeave(deadline);
        pipeline.stop(new Heir(), deadline);
        finishRecording(true);
        pipeline.reportUnwritten("before the engine was closed");
        if (global) {
            GlobalEngine.retire(this);
        }
        if (global && GlobalEngine.running() == null) {
            INTEGRATIONS.publish(null);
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
                exiting = true;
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
    private final class Heir implements EventIntake {
        private final AtomicBoolean reported = new AtomicBoolean();

        @Override
        public void submit(CapturedEvent event) {
            if (global) {
                GlobalEngine.retire(RunningEngine.this);
                loggers.rules().get().intake().submit(event);
                return;
            }
            pipeline.queue.counts().lost(event);
            if (reported.compareAndSet(false, true)) {
                Diagnostics.report("an engine is used after its close(); such events are dropped and counted");
            }
        }
    }
}
