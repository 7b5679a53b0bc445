package io.flintlog.internal.engine;

import io.flintlog.internal.config.Blueprint;
import io.flintlog.internal.config.Configuration;
import io.flintlog.internal.config.SinkPlan;
import org.jspecify.annotations.Nullable;

/** The global engine, as the appenders for other libraries use it. They leave alone one that the application started. */
public final class SharedEngine {
    private SharedEngine() {}

    /** Starts or replaces the engine, and gives the settings as they were read; null if the application has its own. */
    public static @Nullable Configuration start(Blueprint blueprint) {
        RunningEngine engine = GlobalEngine.startUntilInit(blueprint);
        return engine == null ? null : engine.plan().configuration();
    }

    /** Null unless the running engine is the appenders'. */
    public static @Nullable Configuration configuration() {
        RunningEngine engine = own();
        return engine == null ? null : engine.plan().configuration();
    }

    public static void close() {
        RunningEngine engine = own();
        if (engine != null) {
            engine.close();
        }
    }

    public static boolean belongsToApplication() {
        return GlobalEngine.running() instanceof RunningEngine engine
                && !engine.plan().blueprint().isRelayed();
    }

    public static boolean writesNowhere() {
        RunningEngine engine = own();
        return engine != null
                && engine.plan().sinks().isEmpty()
                && engine.setup().recorder() == null;
    }

    public static boolean hasNetworkSink() {
        if (GlobalEngine.running() instanceof RunningEngine engine) {
            for (SinkPlan sink : engine.plan().sinks()) {
                if (!sink.isLocal()) {
                    return true;
                }
            }
        }
        return false;
    }

    private static @Nullable RunningEngine own() {
        return GlobalEngine.running() instanceof RunningEngine engine
                        && engine.plan().blueprint().isRelayed()
                ? engine
                : null;
    }
}
