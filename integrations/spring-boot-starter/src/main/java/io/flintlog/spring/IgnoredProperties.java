package io.flintlog.spring;

import io.flintlog.internal.diagnostics.Diagnostics;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.PropertySource;

/** Warns of those of Boot's logging properties that have no effect. It names no value, since one may be a secret. */
final class IgnoredProperties {
    /** Each stands for itself and all below it. */
    private static final List<String> NEED_THE_DROP_IN = List.of(
            "logging.pattern",
            "logging.charset",
            "logging.exception-conversion-word",
            "logging.include-application-name",
            "logging.include-application-group",
            "logging.console.enabled",
            "logging.structured.json",
            "logging.structured.ecs",
            "logging.structured.gelf",
            "logging.logback.rollingpolicy.file-name-pattern",
            "logging.logback.rollingpolicy.clean-history-on-start",
            "logging.log4j2.rollingpolicy",
            "logging.file.max-size",
            "logging.file.max-history",
            "logging.file.total-size-cap",
            "logging.file.clean-history-on-start",
            BootHost.ANSI);

    /** A test suite starts many applications with the same properties. */
    private static final Set<String> REPORTED = ConcurrentHashMap.newKeySet();

    private IgnoredProperties() {}

    static void report(ConfigurableEnvironment environment, boolean hasDropIn) {
        if (!hasDropIn) {
            report(
                    setAmong(NEED_THE_DROP_IN, environment),
                    "Add io.flintlog:flintlog-dropin to get Spring Boot's own output, or use flintlog.* keys instead");
        }
        report(
                setAmong(List.of("logging.log4j2.config.override"), environment),
                "Merge those files into one, and name it in logging.config");
    }

    private static void report(Set<String> names, String remedy) {
        names.removeIf(name -> !REPORTED.add(name));
        if (!names.isEmpty()) {
            Diagnostics.report(String.join(", ", names) + (names.size() == 1 ? " is" : " are") + " ignored. " + remedy);
        }
    }

    /** With Micrometer Tracing, Boot sets a correlation pattern by itself, which the user cannot take away. */
    private static boolean isBootsOwn(ConfigurationPropertySource source) {
        return source.getUnderlyingSource() instanceof PropertySource<?> named
                && named.getName().equals("logCorrelation");
    }

    private static Set<String> setAmong(List<String> properties, ConfigurableEnvironment environment) {
        Set<String> found = new TreeSet<>();
        for (String property : properties) {
            ConfigurationPropertyName name = ConfigurationPropertyName.of(property);
            for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
                if (isBootsOwn(source)) {
                    continue;
                }
                if (source.getConfigurationProperty(name) != null) {
                    found.add(property);
                }
                if (source instanceof IterableConfigurationPropertySource listed) {
                    listed.stream().filter(name::isAncestorOf).forEach(below -> found.add(below.toString()));
                }
            }
        }
        return found;
    }
}
