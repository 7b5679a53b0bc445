package io.flintlog.spring;

import static java.util.Objects.requireNonNull;

import io.flintlog.Engine;
import io.flintlog.Level;
import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.internal.engine.GlobalEngine;
import io.flintlog.internal.event.Levels;
import io.flintlog.slf4j.KnownLoggers;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.logging.LogFile;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggerConfiguration;
import org.springframework.boot.logging.LoggingInitializationContext;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.core.env.ConfigurableEnvironment;

/** Starts the global engine from Spring's environment, and serves {@code logging.level.*} and the Actuator. */
final class FlintlogLoggingSystem extends LoggingSystem {
    /** Tests and the developer tools start many applications in one JVM, each with a system of its own. */
    private static final AtomicReference<@Nullable Engine> STARTED = new AtomicReference<>();

    @Override
    public void beforeInitialize() {
        // Events that come earlier start an engine by themselves, from which ours takes over.
    }

    @Override
    public void initialize(
            LoggingInitializationContext context, @Nullable String configLocation, @Nullable LogFile logFile) {
        if (context.getEnvironment() instanceof ConfigurableEnvironment environment) {
            Engine engine = GlobalEngine.initInPlaceOf(
                    STARTED.get(), new BootSettings(environment).blueprint(configLocation, logFile));
            STARTED.set(engine);
            if (engine == null) {
                Diagnostics.report(
                        "the application has called init() itself, so of Spring's logging properties only the levels apply");
            }
        }
    }

    @Override
    public void setLogLevel(@Nullable String name, @Nullable LogLevel level) {
        GlobalEngine.started()
                .levels()
                .setThreshold(isRoot(name) ? "" : requireNonNull(name), level == null ? -1 : thresholdOf(level));
    }

    @Override
    public List<LoggerConfiguration> getLoggerConfigurations() {
        Levels levels = GlobalEngine.started().levels().current();
        Set<String> names = new TreeSet<>();
        for (String name : KnownLoggers.names()) {
            // Packages are listed too, since levels are mostly set on them.
            for (int end = name.length(); end > 0; end = name.lastIndexOf('.', end - 1)) {
                names.add(name.substring(0, end));
            }
        }
        names.addAll(levels.rules().keySet());
        names.removeIf(FlintlogLoggingSystem::isRoot);
        return Stream.concat(Stream.of(ROOT_LOGGER_NAME), names.stream())
                .map(name -> describe(name, levels))
                .toList();
    }

    /** Any name is a component, whether it has logged yet or not. */
    @Override
    public LoggerConfiguration getLoggerConfiguration(@Nullable String name) {
        return describe(
                isRoot(name) ? ROOT_LOGGER_NAME : requireNonNull(name),
                GlobalEngine.started().levels().current());
    }

    private static LoggerConfiguration describe(String name, Levels levels) {
        LogLevel effective = logLevelOf(levels.threshold(isRoot(name) ? null : name));
        boolean isOwn = isRoot(name) || levels.hasRule(name);
        return new LoggerConfiguration(name, isOwn ? effective : null, effective);
    }

    private static boolean isRoot(@Nullable String name) {
        return name == null || name.isEmpty() || name.equalsIgnoreCase(ROOT_LOGGER_NAME);
    }

    private static int thresholdOf(LogLevel level) {
        return level == LogLevel.OFF ? Levels.OFF : Level.valueOf(level.name()).ordinal();
    }

    /** Spring Boot has neither VERBOSE nor CRITICAL: each shows as the level that lets the same SLF4J calls through. */
    private static LogLevel logLevelOf(int threshold) {
        for (LogLevel level : LogLevel.values()) {
            if (thresholdOf(level) >= threshold) {
                return level;
            }
        }
        return LogLevel.OFF;
    }
}
