package io.flintlog.spring;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.logging.LogFile;
import org.springframework.boot.logging.LoggingSystemProperties;
import org.springframework.core.env.Environment;
import org.springframework.core.env.PropertyResolver;
import org.springframework.util.ClassUtils;

/** Boot's variables for a logging system, with those that it would add only for Logback or Log4j 2. */
final class BootSystemProperties extends LoggingSystemProperties {
    static final String LOGBACK_POLICY = "logging.logback.rollingpolicy.";
    static final String LOG4J_POLICY = "logging.log4j2.rollingpolicy.";

    /** Each Logback setting, and the name that it had first, which Boot reads up to version 3. */
    static final Map<String, String> LOGBACK_SETTINGS = Map.of(
            "file-name-pattern", "logging.pattern.rolling-file-name",
            "clean-history-on-start", "logging.file.clean-history-on-start",
            "max-file-size", "logging.file.max-size",
            "total-size-cap", "logging.file.total-size-cap",
            "max-history", "logging.file.max-history");

    static final List<String> LOG4J_SETTINGS = List.of(
            "file-name-pattern", "max-file-size", "max-history", "strategy", "time-interval", "time-modulate", "cron");

    /** The variables become system properties, unless those are set. */
    BootSystemProperties(Environment environment) {
        super(environment);
    }

    BootSystemProperties(Environment environment, BiConsumer<String, String> setter) {
        super(environment, setter);
    }

    /** The variable of a rolling policy's property, such as {@code LOGBACK_ROLLINGPOLICY_MAX_HISTORY}. */
    static String variableOf(String property) {
        return property.substring("logging.".length())
                .replace('.', '_')
                .replace('-', '_')
                .toUpperCase(Locale.ROOT);
    }

    @Override
    protected Charset getDefaultFileCharset() {
        return BootDefaults.isBefore(4, 0) ? Charset.defaultCharset() : super.getDefaultFileCharset();
    }

    @Override
    protected void apply(@Nullable LogFile logFile, PropertyResolver resolver) {
        super.apply(logFile, resolver);
        if (resolver.getProperty("logging.expect-correlation-id", Boolean.class, false)) {
            setSystemProperty(
                    "LOG_CORRELATION_PATTERN", resolver.getProperty("logging.pattern.correlation", "%correlationId"));
        }
        LOGBACK_SETTINGS.forEach((setting, oldName) -> {
            String value = resolver.getProperty(LOGBACK_POLICY + setting);
            boolean readsOldName = value == null && BootDefaults.isBefore(4, 0);
            setSystemProperty(
                    variableOf(LOGBACK_POLICY + setting), readsOldName ? resolver.getProperty(oldName) : value);
        });
        for (String setting : LOG4J_SETTINGS) {
            setSystemProperty(variableOf(LOG4J_POLICY + setting), resolver.getProperty(LOG4J_POLICY + setting));
        }
        // JBoss Logging would choose SLF4J by itself only if it found Logback.
        if (ClassUtils.isPresent("org.jboss.logging.Logger", getClass().getClassLoader())) {
            setSystemProperty("org.jboss.logging.provider", "slf4j");
        }
    }
}
