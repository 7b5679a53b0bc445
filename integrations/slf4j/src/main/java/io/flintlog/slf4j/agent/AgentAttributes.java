package io.flintlog.slf4j.agent;

import io.flintlog.internal.event.AgentParts;
import io.flintlog.internal.event.CapturedMarker;
import io.flintlog.internal.event.MessageText;
import io.flintlog.spi.Failure;
import io.flintlog.spi.Fields;
import io.flintlog.spi.LogEvent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The attributes that the agent would give a Logback event, by the same switches or by those for Log4j 2. */
final class AgentAttributes {
    private static final String LOGBACK = "logback-appender.experimental";
    private static final String LOG4J = "log4j-appender.experimental";

    private final AgentSettings settings;
    private final boolean thread;
    private final boolean code;
    private final boolean oldCodeNames;
    private final boolean stableCodeNames;
    private final boolean markers;
    private final boolean arguments;
    private final boolean template;
    private final Predicate<String> mdcKeys;
    private final Predicate<String> pairKeys;
    private final Predicate<String> encoderKeys;

    AgentAttributes(AgentSettings settings) {
        this.settings = settings;
        thread = flag("-log-attributes");
        code = flag(".capture-code-attributes");
        List<String> optIn = AgentSettings.split(settings.text("otel.semconv-stability.opt-in"));
        stableCodeNames = optIn.contains("code") || optIn.contains("code/dup");
        oldCodeNames = !optIn.contains("code") || optIn.contains("code/dup");
        markers = flag(".capture-marker-attribute");
        arguments = flag(".capture-arguments");
        template = settings.option(LOGBACK + ".capture-template") == null ? arguments : flag(".capture-template");
        List<String> named = settings.list(
                LOGBACK + ".capture-mdc-attributes",
                LOG4J + ".capture-mdc-attributes",
                LOG4J + ".capture-context-data-attributes");
        mdcKeys = selector("mdc-attributes", named.equals(List.of("*")) ? key -> true : named::contains);
        boolean allPairs = flag(".capture-key-value-pair-attributes");
        pairKeys = selector("key-value-pair-attributes", key -> allPairs);
        // The encoder's markers and arguments are not told apart: a switch for either takes both.
        boolean allOfEncoder = flag(".capture-logstash-attributes")
                || flag(".capture-logstash-marker-attributes")
                || flag(".capture-logstash-structured-arguments");
        encoderKeys = selector(
                "logstash-marker-attributes", selector("logstash-structured-argument-attributes", key -> allOfEncoder));
    }

    private boolean flag(String suffix) {
        return settings.flag(LOGBACK + suffix, LOG4J + suffix);
    }

    /** Newer agents choose keys by two lists of wildcards. The fallback holds if neither is set. */
    private Predicate<String> selector(String name, Predicate<String> fallback) {
        List<Pattern> included = wildcards("." + name + ".included");
        List<Pattern> excluded = wildcards("." + name + ".excluded");
        if (included.isEmpty() && excluded.isEmpty()) {
            return fallback;
        }
        return key -> (included.isEmpty() || matches(included, key)) && !matches(excluded, key);
    }

    private List<Pattern> wildcards(String suffix) {
        List<Pattern> patterns = new ArrayList<>();
        for (String wildcard : settings.list(LOGBACK + suffix, LOG4J + suffix)) {
            String regex = Pattern.quote(wildcard).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q");
            patterns.add(Pattern.compile(regex, Pattern.DOTALL));
        }
        return patterns;
    }

    private static boolean matches(List<Pattern> patterns, String key) {
        return patterns.stream().anyMatch(pattern -> pattern.matcher(key).matches());
    }

    Map<String, Object> of(LogEvent event, @Nullable AgentParts parts) {
        Map<String, Object> attributes = new LinkedHashMap<>();
        if (parts != null) {
            addFields(parts.ownContext(), mdcKeys, attributes);
            addFields(
                    parts.keyValues(),
                    key -> (parts.encoderKeys().contains(key) ? encoderKeys : pairKeys).test(key),
                    attributes);
            addMarkersAndArguments(event, parts, attributes);
        } else {
            addFields(event.fields(), pairKeys, attributes);
        }
        Failure error = event.error();
        if (error != null) {
            String message = error.message();
            attributes.put("exception.type", error.type());
            if (message != null) {
                attributes.put("exception.message", message);
            }
            attributes.put("exception.stacktrace", error.stack() + "\n");
        }
        if (thread) {
            attributes.put("thread.name", event.threadName());
            attributes.put("thread.id", event.threadId());
        }
        StackTraceElement caller = event.caller();
        if (code && caller != null) {
            addCaller(caller, attributes);
        }
        return attributes;
    }

    private void addMarkersAndArguments(LogEvent event, AgentParts parts, Map<String, Object> attributes) {
        if (markers && !parts.markers().isEmpty()) {
            attributes.put(
                    "logback.marker",
                    parts.markers().stream().map(CapturedMarker::name).toList());
        }
        Fields given = parts.arguments();
        if (given != null && template) {
            attributes.put("log.body.template", event.template());
        }
        if (given != null && arguments) {
            attributes.put("log.body.parameters", texts(given));
        }
    }

    private void addCaller(StackTraceElement caller, Map<String, Object> attributes) {
        if (oldCodeNames) {
            attributes.put("code.namespace", caller.getClassName());
            attributes.put("code.function", caller.getMethodName());
            addPlace(caller, "code.filepath", "code.lineno", attributes);
        }
        if (stableCodeNames) {
            attributes.put("code.function.name", caller.getClassName() + "." + caller.getMethodName());
            addPlace(caller, "code.file.path", "code.line.number", attributes);
        }
    }

    private static void addPlace(
            StackTraceElement caller, String fileKey, String lineKey, Map<String, Object> attributes) {
        if (caller.getFileName() != null) {
            attributes.put(fileKey, caller.getFileName());
        }
        if (caller.getLineNumber() > 0) {
            attributes.put(lineKey, (long) caller.getLineNumber());
        }
    }

    private static void addFields(Fields fields, Predicate<String> wanted, Map<String, Object> attributes) {
        for (int i = 0; i < fields.size(); i++) {
            if (fields.kind(i) != Fields.Kind.NULL && wanted.test(fields.key(i))) {
                attributes.put(fields.key(i), valueOf(fields, i));
            }
        }
    }

    private static Object valueOf(Fields fields, int index) {
        return switch (fields.kind(index)) {
            case BOOLEAN -> fields.asBoolean(index);
            case LONG -> fields.asLong(index);
            case DOUBLE -> fields.asDouble(index);
            case LIST -> texts(fields.nested(index));
            default -> text(fields, index);
        };
    }

    private static List<String> texts(Fields values) {
        List<String> texts = new ArrayList<>();
        for (int i = 0; i < values.size(); i++) {
            texts.add(text(values, i));
        }
        return texts;
    }

    private static String text(Fields values, int index) {
        return MessageText.value(new StringBuilder(), values, index).toString();
    }
}
