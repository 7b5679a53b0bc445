package io.flintlog.spring;

import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.slf4j.KnownLoggers;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.logging.LoggingSystemFactory;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.util.ClassUtils;

/** Offers Flintlog to Spring Boot, ahead of its own logging systems. */
@Order(Ordered.HIGHEST_PRECEDENCE)
final class FlintlogLoggingSystemFactory implements LoggingSystemFactory {
    @Override
    public @Nullable LoggingSystem getLoggingSystem(ClassLoader loader) {
        boolean serving = KnownLoggers.areFlintlogs();
        String outcome = serving ? "" : " Until then Flintlog is not the logging system, and flintlog.* is ignored.";
        if (ClassUtils.isPresent("ch.qos.logback.classic.LoggerContext", loader)) {
            Diagnostics.report(
                    "Logback is on the class path too. In Maven, declare org.springframework.boot:spring-boot-starter-logging"
                            + " as a dependency that excludes ch.qos.logback:*, and exclude that from whatever else brings it. In Gradle,"
                            + " add configurations.configureEach { exclude group: 'ch.qos.logback' }."
                            + outcome);
        } else if (!serving) {
            Diagnostics.report(
                    "SLF4J has chosen another provider. Exclude it, such as org.springframework.boot:spring-boot-starter-log4j2."
                            + outcome);
        }
        // A system whose settings SLF4J's loggers do not follow would leave the application without any that they do.
        return serving ? new FlintlogLoggingSystem() : null;
    }
}
