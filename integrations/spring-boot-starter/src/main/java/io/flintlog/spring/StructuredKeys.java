package io.flintlog.spring;

import static java.util.stream.Collectors.joining;

import io.flintlog.internal.diagnostics.Diagnostics;
import java.io.IOException;
import java.net.URL;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.json.JsonWriter;
import org.springframework.boot.logging.structured.ElasticCommonSchemaProperties;
import org.springframework.core.env.Environment;
import org.springframework.core.io.UrlResource;
import org.springframework.core.io.support.PropertiesLoaderUtils;

/** Turns {@code logging.structured.*} into the keys of the formats {@code boot-ecs}, {@code -gelf} and {@code -logstash}. */
final class StructuredKeys {
    private static final String JSON = "logging.structured.json.";
    private static final String CUSTOMIZER =
            "org.springframework.boot.logging.structured.StructuredLoggingJsonMembersCustomizer";
    private static final List<String> STACK_SETTINGS =
            List.of("root", "max-length", "max-throwable-depth", "include-common-frames", "include-hashes");

    /** Tells a format to leave a member out, rather than take the engine's service name or version. */
    private static final String NONE = "-";

    private final Environment environment;
    private final Set<String> reported = new HashSet<>();

    StructuredKeys(Environment environment) {
        this.environment = environment;
    }

    /** The keys after {@code sink.<name>.}. A name that is neither Boot's nor a class is one of Flintlog's formats. */
    Map<String, String> of(String format) {
        String id = format.strip().toLowerCase(Locale.ROOT);
        if (id.contains(".")) {
            report("the structured format " + format
                    + " is a class for Logback or Log4j 2, and has no equivalent; events"
                    + " are written in Boot's logstash format. Write a Flintlog format, and name that");
            id = "logstash";
        } else if (!List.of("ecs", "gelf", "logstash").contains(id)) {
            return Map.of("format", id);
        }
        Map<String, String> keys = new LinkedHashMap<>();
        keys.put("format", "boot-" + id);
        keys.put("logback.version", BootDefaults.hasOldLogback() ? "1.5" : "");
        if (id.equals("ecs")) {
            keys.put("service.empty", writesEmptyNode() ? "true" : "");
            keys.put("service.name", orApplication("ecs.service.name", "name"));
            keys.put("service.version", orApplication("ecs.service.version", "version"));
            keys.put("service.environment", text("logging.structured.ecs.service.environment"));
            keys.put("service.node", text("logging.structured.ecs.service.node-name"));
        } else if (id.equals("gelf")) {
            keys.put("host", orApplication("gelf.host", "name"));
            keys.put("service.version", orApplication("gelf.service.version", "version"));
        }
        addMembers(keys);
        addStack(keys);
        reportCustomizers();
        keys.values().removeIf(String::isEmpty);
        return keys;
    }

    /** Some versions of Boot write {@code "node":{}} where there is no name, so the application's own is asked. */
    private boolean writesEmptyNode() {
        return !BootDefaults.isBefore(3, 5)
                && JsonWriter.<String>of(ElasticCommonSchemaProperties.get(environment)::jsonMembers)
                        .writeToString("event")
                        .contains("\"node\":{}");
    }

    private void addMembers(Map<String, String> keys) {
        keys.put("include", list("include").stream().map(StructuredKeys::item).collect(joining(",")));
        keys.put("omit", list("exclude").stream().map(StructuredKeys::item).collect(joining(",")));
        keys.put(
                "rename",
                map("rename").entrySet().stream()
                        .map(pair -> item(pair.getKey()) + "=" + item(pair.getValue()))
                        .collect(joining(",")));
        String added = map("add").entrySet().stream()
                .map(pair -> quoted(pair.getKey()) + ":" + quoted(pair.getValue()))
                .collect(joining(","));
        keys.put("members", added.isEmpty() ? "" : "{" + added + "}");
        keys.put("context.include", text(JSON + "context.include"));
        keys.put("context.prefix", text(JSON + "context.prefix"));
    }

    private void addStack(Map<String, String> keys) {
        for (String setting : STACK_SETTINGS) {
            keys.put("stack." + setting, text(JSON + "stacktrace." + setting));
        }
        String printer = text(JSON + "stacktrace.printer");
        switch (printer.toLowerCase(Locale.ROOT).replace("-", "")) {
            case "" -> {}
            case "loggingsystem" -> keys.put("stack.printer", "logging-system");
            case "standard" -> keys.put("stack.printer", "standard");
            default -> {
                report(JSON + "stacktrace.printer names the class " + printer
                        + ", which has no equivalent; the standard printer is used");
                keys.put("stack.printer", "standard");
            }
        }
    }

    private void reportCustomizers() {
        list("customizer").forEach(name -> reportCustomizer(name, JSON + "customizer"));
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        try {
            for (URL file : loader == null
                    ? List.<URL>of()
                    : Collections.list(loader.getResources("META-INF/spring.factories"))) {
                String names = PropertiesLoaderUtils.loadProperties(new UrlResource(file))
                        .getProperty(CUSTOMIZER);
                if (names != null) {
                    reportCustomizer(names, "spring.factories");
                }
            }
        } catch (IOException unreadable) {
            // Boot has read the same files to get this far, and it reports one that is broken.
        }
    }

    private void reportCustomizer(String name, String source) {
        report("the JSON customizer " + name + " (" + source + ") has no equivalent, and is not applied. Use " + JSON
                + "add, .rename and .exclude, or flintlog.redact.* if it hides values");
    }

    /** The console and the file may run into the same thing. */
    private void report(String problem) {
        if (reported.add(problem)) {
            Diagnostics.report(problem);
        }
    }

    private String orApplication(String property, String attribute) {
        String value = text("logging.structured." + property);
        value = value.isEmpty() ? environment.getProperty("spring.application." + attribute, "") : value;
        return value.isEmpty() ? NONE : value;
    }

    // Boot binds these properties, so an unresolved placeholder stays as it is, and any spelling of a name counts.

    private String text(String property) {
        return Binder.get(environment).bind(property, String.class).orElse("");
    }

    private List<String> list(String name) {
        return Binder.get(environment)
                .bind(JSON + name, Bindable.listOf(String.class))
                .orElse(List.of());
    }

    private Map<String, String> map(String name) {
        return Binder.get(environment)
                .bind(JSON + name, Bindable.mapOf(String.class, String.class))
                .orElse(Map.of());
    }

    private static String item(String text) {
        return text.replaceAll("[\\\\,=]", "\\\\$0");
    }

    private static String quoted(String text) {
        StringBuilder json = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            json.append(c < ' ' || c == '"' || c == '\\' ? String.format("\\u%04x", (int) c) : String.valueOf(c));
        }
        return json.append('"').toString();
    }
}
