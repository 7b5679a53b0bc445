package io.flintlog.bridges;

import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.slf4j.KnownLoggers;
import io.micronaut.context.ApplicationContext;
import io.micronaut.context.ApplicationContextBuilder;
import io.micronaut.context.ApplicationContextConfigurer;
import io.micronaut.context.RuntimeBeanDefinition;
import io.micronaut.logging.LoggingSystem;

/** Gives each Micronaut context a logging system, without which it ignores its {@code logger.*} properties. */
public final class MicronautConfigurer implements ApplicationContextConfigurer {
    /** For the service loader. */
    public MicronautConfigurer() {}

    @Override
    public void configure(ApplicationContextBuilder builder) {
        try {
            ApplicationContextConfigurer.class.getMethod("configure", ApplicationContext.class);
        } catch (NoSuchMethodException olderVersion) {
            Diagnostics.report("Micronaut's logger.levels and its loggers endpoint need Micronaut 4.5 or later;"
                    + " until then, set the levels in the logging configuration file");
        }
    }

    @Override
    public void configure(ApplicationContext context) {
        if (!KnownLoggers.areFlintlogs()) {
            return;
        }
        if (hasManagement()) {
            ManagedMicronautLogging.register(context);
        } else {
            context.registerBeanDefinition(RuntimeBeanDefinition.builder(new MicronautLogging(context))
                    .exposedTypes(LoggingSystem.class)
                    .build());
        }
    }

    private static boolean hasManagement() {
        try {
            Class.forName(
                    "io.micronaut.management.endpoint.loggers.ManagedLoggingSystem",
                    false,
                    MicronautConfigurer.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException absent) {
            return false;
        }
    }
}
