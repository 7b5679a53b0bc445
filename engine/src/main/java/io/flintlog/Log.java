package io.flintlog;

import io.flintlog.internal.caller.CarriedContext;
import io.flintlog.internal.caller.ComponentLogger;
import io.flintlog.internal.caller.ThreadContext;
import io.flintlog.internal.engine.GlobalEngine;
import io.flintlog.spi.Service;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;

/**
 * Logs through the global engine, which starts by itself on first use.
 *
 * <pre>{@code
 * Log.info("Instance scaled").component("orchestrator").with("cpu_load", 0.85).fire();
 * }</pre>
 *
 * <p>No method that logs throws, whatever it is given. {@link Logger} has the rules for <code>{}</code> arguments.
 */
public final class Log {
    private static final Logger ROOT = new ComponentLogger(GlobalEngine.loggers(), null);

    private Log() {}

    /** A logger for one component. It is safe in a static field: it follows a later {@code init()}. */
    public static Logger logger(@Nullable String component) {
        return new ComponentLogger(GlobalEngine.loggers(), component);
    }

    /** A logger whose component is the name of the class. */
    public static Logger logger(@Nullable Class<?> type) {
        return logger(type == null ? null : type.getName());
    }

    /** Adds a field to every event that this thread fires, on any engine, until the scope is closed. */
    @CheckReturnValue
    public static Scope context(@Nullable String key, @Nullable Object value) {
        return ThreadContext.open(key, value, GlobalEngine.loggers().rules().limits());
    }

    /**
     * Ties this thread's events to the span of a W3C {@code traceparent} header, until the scope is closed. A tracer's
     * current span comes first. A header that is not valid is kept as a plain field, and null does nothing.
     */
    @CheckReturnValue
    public static Scope traceparent(@Nullable String header) {
        return ThreadContext.openTrace(header, GlobalEngine.loggers().rules().limits());
    }

    /** The task, to be run on any thread with the context and the trace ids that this thread has now. */
    @CheckReturnValue
    public static Runnable carry(Runnable task) {
        return CarriedContext.around(task);
    }

    /** The task, to be called on any thread with the context and the trace ids that this thread has now. */
    @CheckReturnValue
    public static <T> Callable<T> carry(Callable<T> task) {
        return CarriedContext.around(task);
    }

    /** The executor, with each task {@linkplain #carry(Runnable) carrying} the context of the thread that submits it. */
    @CheckReturnValue
    public static Executor carrying(Executor executor) {
        return CarriedContext.through(executor);
    }

    /** The service, with each task {@linkplain #carry(Runnable) carrying} the context of the thread that submits it. */
    @CheckReturnValue
    public static ExecutorService carrying(ExecutorService executor) {
        return CarriedContext.through(executor);
    }

    /** Starts a timer that logs how long it ran when it is closed. */
    @CheckReturnValue
    public static Timer time(@Nullable String name) {
        return ROOT.time(name);
    }

    /** Logs the start of the application, under its {@code service.name} or else the name in its jar's manifest. */
    public static void banner() {
        Service service = GlobalEngine.service();
        banner(service.name(), service.version());
    }

    /** Logs the start of the application, with the facts about its JVM that a bug report needs. */
    public static void banner(@Nullable String name, @Nullable String version) {
        Runtime runtime = Runtime.getRuntime();
        (version == null ? info("Starting {}", name) : info("Starting {} {}", name, version))
                .with("app", name)
                .with("version", version)
                .with("java", System.getProperty("java.version"))
                .with("os", System.getProperty("os.name") + " " + System.getProperty("os.arch"))
                .with("pid", ProcessHandle.current().pid())
                .with("cpus", runtime.availableProcessors())
                .with("max_heap_mb", runtime.maxMemory() >> 20)
                .fire();
    }

    /** Whether an event at this level with no component would be logged. */
    public static boolean isEnabled(@Nullable Level level) {
        return ROOT.isEnabled(level);
    }

    /** Starts an event at the given level; a null level means INFO. */
    @CheckReturnValue
    public static EventBuilder at(@Nullable Level level, @Nullable String message) {
        return ROOT.at(level, message);
    }

    /** Starts an event whose message has one <code>{}</code>. */
    @CheckReturnValue
    public static EventBuilder at(@Nullable Level level, @Nullable String message, @Nullable Object argument) {
        return ROOT.at(level, message, argument);
    }

    /** Starts an event whose message has two <code>{}</code>. */
    @CheckReturnValue
    public static EventBuilder at(
            @Nullable Level level, @Nullable String message, @Nullable Object first, @Nullable Object second) {
        return ROOT.at(level, message, first, second);
    }

    /** Starts an event whose message has any number of <code>{}</code>. */
    @CheckReturnValue
    public static EventBuilder at(
            @Nullable Level level, @Nullable String message, @Nullable Object @Nullable ... arguments) {
        return ROOT.at(level, message, arguments);
    }

    /** Starts an event at TRACE. */
    @CheckReturnValue
    public static EventBuilder trace(@Nullable String message) {
        return ROOT.at(Level.TRACE, message);
    }

    /** Starts an event at TRACE, with one <code>{}</code> argument. */
    @CheckReturnValue
    public static EventBuilder trace(@Nullable String message, @Nullable Object argument) {
        return ROOT.at(Level.TRACE, message, argument);
    }

    /** Starts an event at TRACE, with two <code>{}</code> arguments. */
    @CheckReturnValue
    public static EventBuilder trace(@Nullable String message, @Nullable Object first, @Nullable Object second) {
        return ROOT.at(Level.TRACE, message, first, second);
    }

    /** Starts an event at TRACE, with any number of <code>{}</code> arguments. */
    @CheckReturnValue
    public static EventBuilder trace(@Nullable String message, @Nullable Object @Nullable ... arguments) {
        return ROOT.at(Level.TRACE, message, arguments);
    }

    /** Starts an event at DEBUG. */
    @CheckReturnValue
    public static EventBuilder debug(@Nullable String message) {
        return ROOT.at(Level.DEBUG, message);
    }

    /** Starts an event at DEBUG, with one <code>{}</code> argument. */
    @CheckReturnValue
    public static EventBuilder debug(@Nullable String message, @Nullable Object argument) {
        return ROOT.at(Level.DEBUG, message, argument);
    }

    /** Starts an event at DEBUG, with two <code>{}</code> arguments. */
    @CheckReturnValue
    public static EventBuilder debug(@Nullable String message, @Nullable Object first, @Nullable Object second) {
        return ROOT.at(Level.DEBUG, message, first, second);
    }

    /** Starts an event at DEBUG, with any number of <code>{}</code> arguments. */
    @CheckReturnValue
    public static EventBuilder debug(@Nullable String message, @Nullable Object @Nullable ... arguments) {
        return ROOT.at(Level.DEBUG, message, arguments);
    }

    /** Starts an event at VERBOSE. */
    @CheckReturnValue
    public static EventBuilder verbose(@Nullable String message) {
        return ROOT.at(Level.VERBOSE, message);
    }

    /** Starts an event at VERBOSE, with one <code>{}</code> argument. */
    @CheckReturnValue
    public static EventBuilder verbose(@Nullable String message, @Nullable Object argument) {
        return ROOT.at(Level.VERBOSE, message, argument);
    }

    /** Starts an event at VERBOSE, with two <code>{}</code> arguments. */
    @CheckReturnValue
    public static EventBuilder verbose(@Nullable String message, @Nullable Object first, @Nullable Object second) {
        return ROOT.at(Level.VERBOSE, message, first, second);
    }

    /** Starts an event at VERBOSE, with any number of <code>{}</code> arguments. */
    @CheckReturnValue
    public static EventBuilder verbose(@Nullable String message, @Nullable Object @Nullable ... arguments) {
        return ROOT.at(Level.VERBOSE, message, arguments);
    }

    /** Starts an event at INFO. */
    @CheckReturnValue
    public static EventBuilder info(@Nullable String message) {
        return ROOT.at(Level.INFO, message);
    }

    /** Starts an event at INFO, with one <code>{}</code> argument. */
    @CheckReturnValue
    public static EventBuilder info(@Nullable String message, @Nullable Object argument) {
        return ROOT.at(Level.INFO, message, argument);
    }

    /** Starts an event at INFO, with two <code>{}</code> arguments. */
    @CheckReturnValue
    public static EventBuilder info(@Nullable String message, @Nullable Object first, @Nullable Object second) {
        return ROOT.at(Level.INFO, message, first, second);
    }

    /** Starts an event at INFO, with any number of <code>{}</code> arguments. */
    @CheckReturnValue
    public static EventBuilder info(@Nullable String message, @Nullable Object @Nullable ... arguments) {
        return ROOT.at(Level.INFO, message, arguments);
    }

    /** Starts an event at WARN. */
    @CheckReturnValue
    public static EventBuilder warn(@Nullable String message) {
        return ROOT.at(Level.WARN, message);
    }

    /** Starts an event at WARN, with one <code>{}</code> argument. */
    @CheckReturnValue
    public static EventBuilder warn(@Nullable String message, @Nullable Object argument) {
        return ROOT.at(Level.WARN, message, argument);
    }

    /** Starts an event at WARN, with two <code>{}</code> arguments. */
    @CheckReturnValue
    public static EventBuilder warn(@Nullable String message, @Nullable Object first, @Nullable Object second) {
        return ROOT.at(Level.WARN, message, first, second);
    }

    /** Starts an event at WARN, with any number of <code>{}</code> arguments. */
    @CheckReturnValue
    public static EventBuilder warn(@Nullable String message, @Nullable Object @Nullable ... arguments) {
        return ROOT.at(Level.WARN, message, arguments);
    }

    /** Starts an event at ERROR. */
    @CheckReturnValue
    public static EventBuilder error(@Nullable String message) {
        return ROOT.at(Level.ERROR, message);
    }

    /** Starts an event at ERROR, with one <code>{}</code> argument. */
    @CheckReturnValue
    public static EventBuilder error(@Nullable String message, @Nullable Object argument) {
        return ROOT.at(Level.ERROR, message, argument);
    }

    /** Starts an event at ERROR, with two <code>{}</code> arguments. */
    @CheckReturnValue
    public static EventBuilder error(@Nullable String message, @Nullable Object first, @Nullable Object second) {
        return ROOT.at(Level.ERROR, message, first, second);
    }

    /** Starts an event at ERROR, with any number of <code>{}</code> arguments. */
    @CheckReturnValue
    public static EventBuilder error(@Nullable String message, @Nullable Object @Nullable ... arguments) {
        return ROOT.at(Level.ERROR, message, arguments);
    }

    /** Starts an event at FATAL. */
    @CheckReturnValue
    public static EventBuilder fatal(@Nullable String message) {
        return ROOT.at(Level.FATAL, message);
    }

    /** Starts an event at FATAL, with one <code>{}</code> argument. */
    @CheckReturnValue
    public static EventBuilder fatal(@Nullable String message, @Nullable Object argument) {
        return ROOT.at(Level.FATAL, message, argument);
    }

    /** Starts an event at FATAL, with two <code>{}</code> arguments. */
    @CheckReturnValue
    public static EventBuilder fatal(@Nullable String message, @Nullable Object first, @Nullable Object second) {
        return ROOT.at(Level.FATAL, message, first, second);
    }

    /** Starts an event at FATAL, with any number of <code>{}</code> arguments. */
    @CheckReturnValue
    public static EventBuilder fatal(@Nullable String message, @Nullable Object @Nullable ... arguments) {
        return ROOT.at(Level.FATAL, message, arguments);
    }

    /** Starts an event at CRITICAL. */
    @CheckReturnValue
    public static EventBuilder critical(@Nullable String message) {
        return ROOT.at(Level.CRITICAL, message);
    }

    /** Starts an event at CRITICAL, with one <code>{}</code> argument. */
    @CheckReturnValue
    public static EventBuilder critical(@Nullable String message, @Nullable Object argument) {
        return ROOT.at(Level.CRITICAL, message, argument);
    }

    /** Starts an event at CRITICAL, with two <code>{}</code> arguments. */
    @CheckReturnValue
    public static EventBuilder critical(@Nullable String message, @Nullable Object first, @Nullable Object second) {
        return ROOT.at(Level.CRITICAL, message, first, second);
    }

    /** Starts an event at CRITICAL, with any number of <code>{}</code> arguments. */
    @CheckReturnValue
    public static EventBuilder critical(@Nullable String message, @Nullable Object @Nullable ... arguments) {
        return ROOT.at(Level.CRITICAL, message, arguments);
    }
}
