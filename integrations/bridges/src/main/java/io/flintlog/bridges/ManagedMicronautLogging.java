package io.flintlog.bridges;

import io.flintlog.Level;
import io.flintlog.internal.engine.GlobalEngine;
import io.flintlog.internal.event.Levels;
import io.flintlog.slf4j.KnownLoggers;
import io.micronaut.context.ApplicationContext;
import io.micronaut.context.RuntimeBeanDefinition;
import io.micronaut.logging.LogLevel;
import io.micronaut.logging.LoggingSystem;
import io.micronaut.management.endpoint.loggers.LoggerConfiguration;
import io.micronaut.management.endpoint.loggers.ManagedLoggingSystem;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.slf4j.Logger;

/** Also serves the {@code loggers} endpoint of micronaut-management. */
final class ManagedMicronautLogging extends MicronautLogging implements ManagedLoggingSystem {
    private ManagedMicronautLogging(ApplicationContext context) {
        super(context);
    }

    static void register(ApplicationContext context) {
        context.registerBeanDefinition(RuntimeBeanDefinition.builder(new ManagedMicronautLogging(context))
                .exposedTypes(LoggingSystem.class, ManagedLoggingSystem.class)
                .build());
    }

    @Override
    public Collection<LoggerConfiguration> getLoggers() {
        Levels levels = GlobalEngine.started().levels().current();
        Set<String> known = new TreeSet<>(KnownLoggers.names());
        known.addAll(levels.rules().keySet());
        Set<String> names = new TreeSet<>();
        for (String name : known) {
            // Packages are listed too, since levels are mostly set on them.
            for (int end = componentOf(name).length(); end > 0; end = name.lastIndexOf('.', end - 1)) {
                names.add(name.substring(0, end));
            }
        }
        List<LoggerConfiguration> loggers = new ArrayList<>();
        loggers.add(describe(Logger.ROOT_LOGGER_NAME, levels));
        names.forEach(name -> loggers.add(describe(name, levels)));
        return loggers;
    }

    @Override
    public LoggerConfiguration getLogger(String name) {
        return describe(name, GlobalEngine.started().levels().current());
    }

    private static LoggerConfiguration describe(String name, Levels levels) {
        String component = componentOf(name);
        LogLevel effective = levelOf(levels.threshold(component));
        boolean isSet = component.isEmpty() || levels.hasRule(component);
        return new LoggerConfiguration(name, isSet ? effective : LogLevel.NOT_SPECIFIED, effective);
    }

    /** The lowest of SLF4J's levels that the threshold lets through. */
    private static LogLevel levelOf(int threshold) {
        if (threshold > Level.ERROR.ordinal()) {
            return LogLevel.OFF;
        }
        return switch (Level.values()[threshold]) {
            case TRACE -> LogLevel.TRACE;
            case DEBUG -> LogLevel.DEBUG;
            case VERBOSE, INFO -> LogLevel.INFO;
            case WARN -> LogLevel.WARN;
            default -> LogLevel.ERROR;
        };
    }
}
