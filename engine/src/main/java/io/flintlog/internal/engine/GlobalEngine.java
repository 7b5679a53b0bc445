package io.flintlog.internal.engine;

import io.flintlog.Engine;
import io.flintlog.Log;
import io.flintlog.internal.caller.CallRules;
import io.flintlog.internal.caller.CurrentRules;
import io.flintlog.internal.caller.LoggerContext;
import io.flintlog.internal.config.Blueprint;
import io.flintlog.internal.config.Sources;
import io.flintlog.internal.diagnostics.Daemons;
import io.flintlog.internal.event.Limits;
import io.flintlog.spi.Service;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** The engine behind {@link Log}: started implicitly by the first event, or explicitly by {@code init()}. */
public final class GlobalEngine {
    /** The starting thread may need a class that a waiting one is initialising, so nobody waits for ever. */
    private static final long START_PATIENCE_NANOS = 5_000_000_000L;

    private static final ReentrantLock LOCK = new ReentrantLock();
    private static final LoggerContext LOGGERS = new LoggerContext(new ImplicitStart());
    private static final AtomicReference<@Nullable RunningEngine> CURRENT = new AtomicReference<>();
    private static volatile EarlyEvents early = new EarlyEvents();
    private static boolean explicit;

    private GlobalEngine() {}

    public static LoggerContext loggers() {
        return LOGGERS;
    }

    public static @Nullable Engine running() {
        return CURRENT.get();
    }

    public static Service service() {
        return started().service();
    }

    public static RunningEngine started() {
        RunningEngine running = CURRENT.get();
        if (running != null) {
            return running;
        }
        LOCK.lock();
        try {
            running = CURRENT.get();
            return running != null ? running : start(new Blueprint(), false);
        } finally {
            LOCK.unlock();
        }
    }

    public static Engine init(Blueprint blueprint) {
        LOCK.lock();
        try {
            if (explicit && CURRENT.get() != null) {
                throw new IllegalStateException("Flintlog.builder().init() has been called already. Close that engine"
                        + " first, or call build() for an independent one.");
            }
            return start(blueprint, true);
        } finally {
            LOCK.unlock();
        }
    }

    /**
     * For a framework, which may start several times in one JVM: it replaces the engine that it started last, and leaves
     * alone one that the application started with {@code init()}.
     */
    public static @Nullable Engine initInPlaceOf(@Nullable Engine earlier, Blueprint blueprint) {
        LOCK.lock();
        try {
            RunningEngine running = CURRENT.get();
            return explicit && running != null && !running.equals(earlier) ? null : start(blueprint, true);
        } finally {
            LOCK.unlock();
        }
    }

    private static RunningEngine start(Blueprint blueprint, boolean byInit) {
        RunningEngine engine =
                new RunningEngine(EnginePlan.read(Sources.all(blueprint, !byInit), blueprint), LOGGERS, true);
        RunningEngine predecessor = CURRENT.getAndSet(engine);
        explicit = byInit;
        if (predecessor == null) {
            // Started first: during the exit, the start is what makes each call wait for its event.
            engine.start(0);
            LOGGERS.rules().set(engine.rules());
        } else {
            LOGGERS.rules().set(engine.rules());
            engine.startAfter(predecessor);
        }
        EarlyEvents kept = early;
        early = new EarlyEvents();
        kept.passTo(engine.rules());
        engine.tellIntegrations();
        return engine;
    }

    /** Lets the next event start a new engine, unless one has taken over already. */
    static void retire(RunningEngine engine) {
        CURRENT.compareAndSet(engine, null);
        LOGGERS.rules().replace(engine.rules().intake(), null);
    }

    private static final class ImplicitStart implements CurrentRules.Starter {
        @Override
        public Limits expectedLimits() {
            return Limits.DEFAULT;
        }

        @Override
        public CallRules start() {
            if (LOCK.isHeldByCurrentThread()) {
                return early.rules();
            }
            long deadline = System.nanoTime() + START_PATIENCE_NANOS;
            EarlyEvents kept = early;
            while (!LOCK.tryLock()) {
                if (System.nanoTime() - deadline > 0) {
                    return kept.rules();
                }
                Daemons.park(1_000_000);
            }
            try {
                return started().rules();
            } finally {
                LOCK.unlock();
            }
        }
    }
}
