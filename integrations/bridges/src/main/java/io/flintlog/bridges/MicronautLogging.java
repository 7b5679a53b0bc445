package io.flintlog.bridges;

import io.flintlog.Engine;
import io.flintlog.Level;
import io.flintlog.internal.config.Blueprint;
import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.internal.engine.GlobalEngine;
import io.flintlog.internal.engine.LevelControl;
import io.flintlog.internal.event.Levels;
import io.micronaut.context.ApplicationContext;
import io.micronaut.logging.LogLevel;
import io.micronaut.logging.LoggingSystem;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Applies Micronaut's {@code logger.levels} and {@code logger.config} to the global engine. */
class MicronautLogging implements LoggingSystem {
    private static final int INHERITED = -1;

    /** The engine that {@code logger.config} started last, which a later context may replace. */
    private static final AtomicReference<@Nullable Engine> STARTED = new AtomicReference<>();

    /** What each component had before Micronaut first set it. */
    private final Map<String, Integer> original = new HashMap<>();

    private final ApplicationContext context;
    private @Nullable String appliedFile;

    MicronautLogging(ApplicationContext context) {
        this.context = context;
    }

    @Override
    public final synchronized void setLogLevel(String name, LogLevel level) {
        LevelControl control = GlobalEngine.started().levels();
        String component = componentOf(name);
        Levels before = control.current();
        original.putIfAbsent(
                component, component.isEmpty() || before.hasRule(component) ? before.threshold(component) : INHERITED);
        control.setThreshold(component, thresholdOf(level));
    }

    /** Micronaut calls this before it applies {@code logger.levels}, at the start and whenever they change. */
    @Override
    public final synchronized void refresh() {
        original.forEach(
                (component, threshold) -> GlobalEngine.started().levels().setThreshold(component, threshold));
        original.clear();

        for (String property : new String[] {"logback.configurationFile", "logger.config"}) {
            String file = context.getProperty(property, String.class).orElse("");
            if (!file.isBlank()) {
                useFile(file, property, context.getEnvironment().getClassLoader());
                return;
            }
        }
    }

    private void useFile(String file, String property, ClassLoader loader) {
        if (file.equals(appliedFile)) {
            return;
        }
        Blueprint blueprint = new Blueprint();
        // Micronaut looks on the class path first.
        String location = loader.getResource(file) != null ? "classpath:" + file : file;
        blueprint.set("config", location, "Micronaut's " + property);
        Engine engine = GlobalEngine.initInPlaceOf(STARTED.get(), blueprint);
        STARTED.set(engine);
        appliedFile = file;
        if (engine == null) {
            Diagnostics.report("the application has called init() itself, so Micronaut's " + property + " is ignored");
        }
    }

    static String componentOf(String loggerName) {
        return loggerName.equalsIgnoreCase(Logger.ROOT_LOGGER_NAME) ? "" : loggerName;
    }

    private static int thresholdOf(LogLevel level) {
        return switch (level) {
            case ALL, TRACE -> Level.TRACE.ordinal();
            case DEBUG -> Level.DEBUG.ordinal();
            case INFO -> Level.INFO.ordinal();
            case WARN -> Level.WARN.ordinal();
            case ERROR -> Level.ERROR.ordinal();
            case OFF -> Levels.OFF;
            case NOT_SPECIFIED -> INHERITED;
        };
    }
}
