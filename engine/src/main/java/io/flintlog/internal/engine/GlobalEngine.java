package io.flintlog.internal.engine;

import io.flintlog.Engine;
import io.flintlog.internal.caller.CallRules;
import io.flintlog.internal.caller.LoggerContext;
import io.flintlog.internal.config.Blueprint;
import io.flintlog.internal.config.Configuration;
import io.flintlog.internal.config.ServiceIdentity;
import io.flintlog.internal.config.Sources;
import io.flintlog.internal.diagnostics.Daemons;
import io.flintlog.internal.event.Levels;
import io.flintlog.internal.event.Limits;
import io.flintlog.spi.Service;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** The engine behind {@link Log}: started implicitly by the first event, or explicitly by {@code init()}. */
public final class GlobalEngine {
    private static final ReentrantLock LOCK = new ReentrantLock();
    private static final ImplicitStart IMPLICIT_START = new ImplicitStart(LOCK);
    private static final LoggerContext LOGGERS = new LoggerContext(IMPLICIT_START);

    /** Null before the start, and from the moment that a closing engine takes no more events. */
    private static final AtomicReference<@Nullable RunningEngine> CURRENT = new AtomicReference<>();

    /** The engine that started last, closed or not. */
    private static volatile @Nullable RunningEngine latest;

    private static final EarlyEvents EARLY = new EarlyEvents(LOGGERS.losses());

    /** Whether {@code init()} started the latest engine. */
    private static boolean explicit;

    /** Whether {@code init()} started it or an earlier one, whose settings then outlast a close. */
    private static volatile boolean keepsSettings;

    private GlobalEngine() {}

    public static LoggerContext loggers() {
        return LOGGERS;
    }

    public static @Nullable Engine running() {
        return CURRENT.get();
    }

    /** The running engine, or else the closed one that ran last. One is started only if none ever was. */
    public static @Nullable Engine latest() {
        RunningEngine engine = latest;
        return engine != null ? engine : startedIfPossible();
    }

    /** Null while no engine can start, which has been reported. */
    public static @Nullable Engine startedIfPossible() {
        CallRules unused = LOGGERS.rules().get();
        return IMPLICIT_START.fallback() != null || LOCK.isHeldByCurrentThread() ? CURRENT.get() : started();
    }

    /** Never throws, even if no engine can start. */
    public static Service service() {
        CallRules unused = LOGGERS.rules().get();
        RunningEngine engine = latest;
        return engine != null ? engine.plan().service() : new ServiceIdentity(new Configuration(true).settings(""));
    }

    public static RunningEngine started() {
        RunningEngine running = CURRENT.get();
        if (running != null) {
            return running;
        }
        LOCK.lock();
        try {
            running = CURRENT.get();
            return running != null ? running : startImplicitly();
        } finally {
            unlock();
        }
    }

    public static Engine init(Blueprint blueprint) {
        Engine engine = initInPlaceOf(null, blueprint);
        if (engine == null) {
            throw new IllegalStateException("Flintlog.builder().init() has been called already. Close that engine"
                    + " first, or call build() for an independent one.");
        }
        return engine;
    }

    /**
     * For a framework, which may start several times in one JVM: it replaces the engine that it started last. It leaves
     * alone one that the application started with {@code init()}, and then returns null.
     */
    public static @Nullable Engine initInPlaceOf(@Nullable Engine earlier, Blueprint blueprint) {
        return initInPlaceOf(earlier, blueprint, false);
    }

    /** The same, and the levels that were set at run time may stay. */
    public static @Nullable Engine initInPlaceOf(@Nullable Engine earlier, Blueprint blueprint, boolean keepsLevels) {
        LOCK.lock();
        try {
            if (isTheApplications(earlier)) {
                return null;
            }
            RunningEngine engine =
                    new RunningEngine(EngineSetup.read(Sources.all(blueprint, false), blueprint), LOGGERS, true);
            RunningEngine previous = latest;
            if (keepsLevels && previous != null) {
                engine.levels().inherit(previous.levels());
            }
            start(engine, true);
            return engine;
        } finally {
            unlock();
        }
    }

    /** For the appenders: a lenient start, whose engine {@code init()} may replace. Null if that has started one. */
    static @Nullable RunningEngine startUntilInit(Blueprint blueprint) {
        LOCK.lock();
        try {
            if (isTheApplications(null)) {
                return null;
            }
            RunningEngine engine =
                    new RunningEngine(EngineSetup.read(Sources.all(blueprint, true), blueprint), LOGGERS, true);
            start(engine, true);
            explicit = false;
            return engine;
        } finally {
            unlock();
        }
    }

    /** Whether the running engine was started with {@code init()}, and is not the framework's. Under the lock. */
    private static boolean isTheApplications(@Nullable Engine frameworks) {
        RunningEngine running = CURRENT.get();
        return explicit && running != null && running.state() != EngineState.CLOSING && !running.equals(frameworks);
    }

    /**
     * Turns every level off until an engine starts or {@link #unmute} is called, for a framework that discards what is
     * logged while it reads its settings. It leaves alone an engine that the application started with {@code init()}.
     */
    public static void mute(@Nullable Engine frameworks) {
        LOCK.lock();
        try {
            if (!isTheApplications(frameworks)) {
                Limits limits = LOGGERS.rules().limits();
                LOGGERS.rules().set(new CallRules(new Levels(Levels.OFF), limits, Levels.OFF, EARLY, null));
            }
        } finally {
            unlock();
        }
    }

    /** Does nothing unless the loggers are muted, which is the only time that they hold rules with that intake. */
    public static void unmute() {
        LOCK.lock();
        try {
            RunningEngine running = CURRENT.get();
            LOGGERS.rules().replace(EARLY, running == null ? null : running.rules());
            if (running != null && CURRENT.get() == null) {
                // It closed just now, when its rules were not there to be taken away.
                retire(running);
            }
        } finally {
            unlock();
        }
    }

    private static RunningEngine startImplicitly() {
        RunningEngine previous = latest;
        RunningEngine engine;
        if (previous != null && keepsSettings) {
            engine = new RunningEngine(LastSettings.of(previous.plan()), LOGGERS, true);
            engine.levels().inherit(previous.levels());
        } else {
            Blueprint blueprint = new Blueprint();
            engine = new RunningEngine(EngineSetup.read(Sources.all(blueprint, true), blueprint), LOGGERS, true);
        }
        start(engine, false);
        return engine;
    }

    private static void start(RunningEngine engine, boolean byInit) {
        RunningEngine previous = latest;
        // Allocated first: once the engine runs, nothing may fail before it is published.
        CallRules rules = engine.rules();
        if (previous != null) {
            engine.followSinksOf(previous);
        }
        EARLY.setLimits(rules.limits());
        boolean previousIsOpen = previous != null && previous.state() != EngineState.CLOSED;
        if (previous != null && previousIsOpen) {
            engine.startAfter(previous);
        } else {
            engine.start(previous == null || byInit ? 0 : previous.lastSeq());
            // Before later events can overtake them.
            EARLY.passTo(rules);
        }
        latest = engine;
        explicit = byInit;
        keepsSettings |= byInit;
        CURRENT.set(engine);
        LOGGERS.rules().set(rules);
        if (previous != null && previousIsOpen && byInit) {
            previous.close();
        }
        Throwable failure = engine.startFailure();
        if (failure != null) {
            // It may have closed before it was published.
            retire(engine);
            throw new IllegalStateException("the engine could not start", failure);
        }
        IMPLICIT_START.engineHasStarted();
        EARLY.passTo(rules);
        republish();
    }

    /** Tells the loggers and the integrations the running engine's levels. Never throws. */
    static void republish() {
        RunningEngine running = CURRENT.get();
        try {
            if (running != null) {
                running.levels().publish();
            }
        } catch (Throwable noHeapLeft) {
            // The loggers have them since the start, and the integrations get them with the next change.
        }
    }

    /** Lets the next event start a new engine, unless one has taken over already. */
    static void retire(RunningEngine engine) {
        CURRENT.compareAndSet(engine, null);
        LOGGERS.rules().replace(engine.intake(), null);
    }

    static boolean isReplaced(RunningEngine engine) {
        return !engine.equals(latest);
    }

    /** A closed engine answers too, since its close may have dropped events. */
    public static boolean flush(Duration timeout) {
        long deadline = RunningEngine.deadlineIn(timeout);
        if (!awaitEarlyEvents(deadline)) {
            return false;
        }
        Engine engine = latest;
        return engine == null || engine.flush(Duration.ofNanos(deadline - System.nanoTime()));
    }

    public static void shutDown() {
        boolean unused = awaitEarlyEvents(System.nanoTime() + 5_000_000_000L);
        Engine engine = latest;
        if (engine != null) {
            engine.close();
        }
    }

    private static boolean awaitEarlyEvents(long deadline) {
        while (EARLY.holdsEvents() || IMPLICIT_START.isInBackground()) {
            if (LOCK.isHeldByCurrentThread() || deadline - System.nanoTime() <= 0) {
                return false;
            }
            CallRules unused = LOGGERS.rules().get();
            Daemons.park(1_000_000);
        }
        return true;
    }

    // For the implicit start.

    static CallRules earlyRules() {
        return EARLY.rules();
    }

    static void passEarlyEventsTo(CallRules rules) {
        EARLY.passTo(rules);
    }

    /** Where an event can go now, with no start: the running engine or the console. */
    static @Nullable CallRules readyRules() {
        CallRules rules = LOGGERS.rules().peek();
        return rules != null || LOCK.isHeldByCurrentThread() ? rules : IMPLICIT_START.fallback();
    }

    /** Events that a failed or closed engine has left must not wait for the next call, which may never come. */
    private static void unlock() {
        LOCK.unlock();
        if (EARLY.holdsEvents() && !LOCK.isHeldByCurrentThread()) {
            CallRules unused = LOGGERS.rules().get();
        }
    }

    static @Nullable Limits lastLimits() {
        RunningEngine engine = latest;
        return engine == null ? null : engine.plan().limits();
    }

    static Configuration previewNextSettings() {
        RunningEngine engine = latest;
        return engine == null
                ? Sources.preview()
                : Sources.repeated(engine.plan().configuration(), engine.plan().blueprint());
    }
}
