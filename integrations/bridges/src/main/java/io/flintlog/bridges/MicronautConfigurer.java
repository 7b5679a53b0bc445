package io.flintlog.bridges;

import io.flintlog.slf4j.KnownLoggers;
import io.micronaut.context.ApplicationContext;
import io.micronaut.context.ApplicationContextBuilder;
import io.micronaut.context.ApplicationContextConfigurer;
import org.jspecify.annotations.Nullable;

/** Gives each Micronaut context a logging system, without which it ignores its {@code logger.*} properties. */
public final class MicronautConfigurer implements ApplicationContextConfigurer {
    private @Nullable MicronautLogging logging;

    /** For the service loader, which makes one for each builder. */
    public MicronautConfigurer() {}

    @Override
    public void configure(ApplicationContextBuilder builder) {
        if (KnownLoggers.areFlintlogs()) {
            logging = hasManagement() ? ManagedMicronautLogging.create() : new MicronautLogging();
            builder.singletons(logging);
        }
    }

    @Override
    public void configure(ApplicationContext context) {
        if (logging != null) {
            logging.readPropertiesFrom(context);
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
