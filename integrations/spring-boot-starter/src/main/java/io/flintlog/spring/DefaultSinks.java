package io.flintlog.spring;

import static io.flintlog.spring.BootSystemProperties.LOG4J_POLICY;
import static io.flintlog.spring.BootSystemProperties.LOG4J_SETTINGS;

import io.flintlog.internal.config.ServiceIdentity;
import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.spi.Settings;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.logging.LogFile;
import org.springframework.core.env.ConfigurableEnvironment;

/** With the drop-in and no Logback or Log4j 2 file: the console and the file that Boot itself would set up. */
final class DefaultSinks {
    /** Conversion words, or forms of them, that Logback does not have. */
    private static final Pattern LOG4J_SYNTAX = Pattern.compile("%[-.\\d]*((clr|style|highlight|notEmpty|equals|enc"
            + "|encode|maxLen|replace)\\{|(xwEx|pid|processId|tid|threadId|tn|threadName)\\b|(c|C|logger)\\{\\d+\\.)");

    private static final Pattern PROPERTY_WORD = Pattern.compile("%[-.\\d]*(?:esb|property)(?:\\(\\))?\\{([\\w.-]+)}");

    private final ConfigurableEnvironment environment;
    private final BootHost host;
    private final Keys keys;
    private final Settings chosen;
    private final boolean log4j;
    private final BootDefaults defaults;
    private final Variables variables;
    private final StructuredKeys structured;

    /** The chosen settings are those of Flintlog's own sources, where a format beats Boot's default layout. */
    DefaultSinks(ConfigurableEnvironment environment, BootHost host, Keys keys, Settings chosen) {
        this.environment = environment;
        this.host = host;
        this.keys = keys;
        this.chosen = chosen;
        this.log4j = cameFromLog4j();
        this.defaults = BootDefaults.read(log4j);
        this.variables = new Variables(this::variable, log4j);
        this.structured = new StructuredKeys(environment);
    }

    /** The old library is gone from the class path, so only the properties can tell which one it was. */
    private boolean cameFromLog4j() {
        String dialect = chosen.text("pattern.dialect");
        if (dialect != null) {
            return dialect.equalsIgnoreCase("log4j");
        }
        return LOG4J_SETTINGS.stream().anyMatch(setting -> host.ownVariable(policyVariable(setting)) != null)
                || List.of("CONSOLE_LOG_PATTERN", "FILE_LOG_PATTERN", "LOG_EXCEPTION_CONVERSION_WORD").stream()
                        .map(host::ownVariable)
                        .anyMatch(pattern ->
                                pattern != null && LOG4J_SYNTAX.matcher(pattern).find());
    }

    private static String policyVariable(String setting) {
        return BootSystemProperties.variableOf(LOG4J_POLICY + setting);
    }

    private @Nullable String variable(String name) {
        String value = host.ownVariable(name);
        if (value != null) {
            return value;
        }
        if (log4j) {
            return defaults.properties().get(name);
        }
        return switch (name) {
            case "HOSTNAME" -> new ServiceIdentity(chosen).host();
            case "CONTEXT_NAME" -> "default";
            default -> null;
        };
    }

    void add(@Nullable LogFile logFile) {
        defaults.levels().forEach((logger, level) -> keys.preset("level." + logger, level));
        addSink("console");
        if (logFile != null) {
            keys.set("sink.file.path", logFile.toString(), "logging.file");
            addSink("file");
            RollingKeys rolling = new RollingKeys(keys, this::fileVariable, logFile.toString());
            if (log4j) {
                rolling.addForLog4j();
            } else {
                rolling.addForLogback();
            }
        }
    }

    private @Nullable String fileVariable(String name) {
        String value = host.ownVariable(name);
        return value == null ? null : variables.resolve(value);
    }

    private void addSink(String sink) {
        String variable = sink.toUpperCase(Locale.ROOT) + "_LOG_";
        keys.preset("sink." + sink + ".enabled", "true");
        put(sink, "level", orEmpty(variable + "THRESHOLD"), "logging.threshold." + sink);

        String format = orEmpty(variable + "STRUCTURED_FORMAT");
        boolean isDefault = format.isEmpty() && host.ownVariable(variable + "PATTERN") == null;
        String ownFormat = chosen.text("sink." + sink + ".format");
        String named = ownFormat == null && isDefault ? chosen.text("format") : ownFormat;
        boolean hasOwnPattern =
                chosen.text("sink." + sink + ".pattern") != null || (isDefault && chosen.text("pattern") != null);
        if (hasOwnPattern || (named != null && !named.equalsIgnoreCase("pattern"))) {
            return;
        }
        if (format.isEmpty() || named != null) {
            addPattern(sink, variable);
        } else {
            addStructured(sink, format);
        }
    }

    private void addPattern(String sink, String variable) {
        String property = "logging.pattern." + sink;
        String pattern = variables.resolve(
                log4j
                        ? "${" + variable + "PATTERN}"
                        : defaults.properties().getOrDefault(variable + "PATTERN", "%m%n"));
        if (pattern.isEmpty()) {
            // Logback writes nothing then, which is a usual way to turn the console off.
            put(sink, "format", "pattern", property);
            put(sink, "pattern", "%m%n", property);
            keys.set("sink." + sink + ".level", "off", property);
            return;
        }
        put(sink, "format", "pattern", property);
        put(sink, "pattern", withEndsGuarded(pattern), property);
        put(sink, "pattern.dialect", log4j ? "log4j" : "logback", property);
        put(sink, "color", BootHost.color(), BootHost.ANSI);
        put(sink, "charset", orEmpty(variable + "CHARSET"), "logging.charset." + sink);
        if (!log4j) {
            keys.preset("sink." + sink + ".pattern.packaging", "true");
        }
        for (Matcher word = PROPERTY_WORD.matcher(pattern); word.find(); ) {
            keys.preset("sink." + sink + ".pattern.property." + word.group(1), orEmpty(word.group(1)));
        }
    }

    /** A key's value is trimmed, so a space at either end needs a word beside it that writes nothing. */
    private String withEndsGuarded(String pattern) {
        String nothing = log4j ? "%notEmpty{}" : "\\_";
        return (pattern.stripLeading().equals(pattern) ? "" : nothing)
                + pattern
                + (pattern.stripTrailing().equals(pattern) ? "" : nothing);
    }

    private void addStructured(String sink, String format) {
        String property = "logging.structured.format." + sink;
        Map<String, String> ofFormat = structured.of(format);
        ofFormat.forEach((key, value) -> put(sink, key, value, property));
        if (log4j && Objects.requireNonNull(ofFormat.get("format")).startsWith("boot-")) {
            put(sink, "dialect", "log4j", property);
        }
        String charset = environment.getProperty("logging.charset." + sink, "UTF-8");
        if (!charset.matches("(?i)utf-?8")) {
            Diagnostics.report("logging.charset." + sink + " is ignored: a structured format is written in UTF-8");
        }
    }

    private String orEmpty(String variable) {
        return variables.resolve("${" + variable + ":-}");
    }

    /** What the user has set overrides {@code flintlog.properties}, and a default does not. */
    private void put(String sink, String key, String value, String property) {
        if (environment.containsProperty(property)) {
            keys.set("sink." + sink + "." + key, value, property);
        } else {
            keys.preset("sink." + sink + "." + key, value);
        }
    }
}
