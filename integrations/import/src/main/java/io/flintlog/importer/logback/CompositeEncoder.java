package io.flintlog.importer.logback;

import io.flintlog.importer.model.Keys;
import io.flintlog.importer.model.Part;
import io.flintlog.importer.model.Surroundings;
import io.flintlog.importer.model.Text;
import io.flintlog.importer.syntax.Element;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** logstash-logback-encoder's {@code LoggingEventCompositeJsonEncoder}, which writes only what its providers give. */
final class CompositeEncoder {
    private static final List<String> MEMBERS = List.of(
            "@timestamp",
            "@version",
            "message",
            "logger_name",
            "thread_name",
            "level",
            "level_value",
            "stack_trace",
            "tags");

    /** A JSON string that is one conversion word, with its option. */
    private static final Pattern ONE_WORD = Pattern.compile("\"%[-.\\d]*(\\w+)(?:\\{([^}]*)})?\"");

    private final Part encoder;
    private final LogbackContext context;
    private final LogstashEncoder logstash;
    private final Keys keys;
    private final Set<String> written = new LinkedHashSet<>();
    private final Set<String> mdcKeys = new LinkedHashSet<>();

    CompositeEncoder(Part encoder, LogbackContext context) {
        this.encoder = encoder;
        this.context = context;
        this.logstash = new LogstashEncoder(encoder, context);
        this.keys = logstash.keys;
    }

    Keys read() {
        for (Part providers : encoder.children("providers")) {
            providers.children(provider -> true).forEach(this::add);
        }
        if (!written.contains("message")) {
            encoder.report("no provider that Flintlog knows writes the message, so the member \"message\" is added");
            written.add("message");
        }
        MEMBERS.stream()
                .filter(member -> !written.contains(member))
                .forEach(member -> keys.append("omit", member, encoder.origin()));
        if (!written.contains("mdc")) {
            mdcKeys.forEach(key -> keys.append("mdc.include", Keys.item(key), encoder.origin()));
            keys.put("mdc", mdcKeys.isEmpty() ? Text.of("false") : null, encoder.origin());
        }
        encoder.note("the members come in the order of LogstashEncoder, not in that of the providers");
        return keys.put("kvp", written.contains("kvp") ? null : Text.of("false"), encoder.origin());
    }

    private void add(Part provider) {
        String className = context.kindOf(provider).replaceAll("^LoggingEvent(Formatted)?|JsonProvider$", "");
        switch (provider.element().is("provider")
                ? Element.normalize(className)
                : provider.element().kind()) {
            case "timestamp" -> logstash.time(member("@timestamp", provider), "pattern");
            case "version", "logstashversion" -> logstash.version(member("@version", provider), "writeAsInteger");
            case "message" -> member("message", provider);
            case "loggername" ->
                keys.put(
                        "logger.length",
                        member("logger_name", provider).count("shortenedLoggerNameLength"),
                        provider.origin());
            case "threadname" -> member("thread_name", provider);
            case "loglevel" -> member("level", provider);
            case "loglevelvalue" -> member("level_value", provider);
            case "stacktrace" -> logstash.stackTraces(member("stack_trace", provider));
            case "tags" -> member("tags", provider);
            case "mdc" -> logstash.selection(group("mdc", provider), "mdc", "Mdc", true);
            case "keyvaluepairs", "arguments", "logstashmarkers" ->
                logstash.selection(group("kvp", provider), "kvp", "KeyValue", true);
            case "context" ->
                keys.put(
                        "properties",
                        JsonEncoders.properties(context),
                        group("properties", provider).origin());
            case "callerdata" -> caller(group("caller", provider));
            case "globalcustomfields" ->
                logstash.constants(provider, "customFields").forEach(logstash::addMember);
            case "pattern" ->
                logstash.constants(provider, "pattern").forEach((name, json) -> patternMember(name, json, provider));
            default -> {
                String name = provider.element().is("provider")
                        ? context.classOf(provider)
                        : provider.element().name();
                provider.report("the provider " + name + " has no equivalent, and its members are missing."
                        + Surroundings.UNMASKED);
                return;
            }
        }
        provider.ignore("omitEmptyFields");
        provider.reportRest();
    }

    private Part member(String usual, Part provider) {
        written.add(usual);
        logstash.rename(usual, provider.word("fieldName", usual), provider.origin());
        return provider;
    }

    private Part group(String key, Part provider) {
        written.add(key);
        keys.put(key + ".field", provider.text("fieldName"), provider.origin());
        return provider;
    }

    private void caller(Part provider) {
        keys.put("caller", "true", provider.origin());
        for (String part : List.of("class", "method", "file", "line")) {
            String usual = "caller_" + part + (part.equals("line") ? "_number" : "_name");
            logstash.rename(usual, provider.word(part + "FieldName", usual), provider.origin());
        }
    }

    /** A constant, or one word that a usual member can stand for. */
    private void patternMember(String name, Text json, Part provider) {
        if (!json.value().contains("%") && !json.value().contains("#")) {
            logstash.addMember(name, json);
            return;
        }
        Matcher word = ONE_WORD.matcher(json.value());
        String option = word.matches() && word.group(2) != null ? word.group(2) : "";
        String usual = word.matches() ? memberFor(word.group(1)) : "";
        if (usual.equals("mdc") && !option.isEmpty()) {
            String key = option.replaceFirst(":-.*", "");
            mdcKeys.add(key);
            if (!key.equals(name)) {
                keys.append("mdc.rename", Keys.item(key) + "=" + Keys.item(name), provider.origin());
            }
            provider.note("a member from the MDC is left out where the MDC lacks its key");
        } else if (MEMBERS.contains(usual) && written.add(usual)) {
            logstash.rename(usual, name, provider.origin());
            if (usual.equals("logger_name") && option.matches("\\d+")) {
                keys.put("logger.length", option, provider.origin());
            } else if (usual.equals("@timestamp") && !option.isEmpty() && !option.matches(".*(,|ISO8601|\\\\).*")) {
                keys.put("time.pattern", option, provider.origin());
            } else if (!option.isEmpty() || usual.equals("@timestamp")) {
                provider.report("the member \"" + name + "\" is written as LogstashEncoder writes " + usual);
            }
        } else {
            provider.report("the member \"" + name + "\" has no equivalent, and is missing");
        }
    }

    private static String memberFor(String word) {
        return switch (word) {
            case "d", "date" -> "@timestamp";
            case "m", "msg", "message" -> "message";
            case "c", "lo", "logger" -> "logger_name";
            case "t", "thread" -> "thread_name";
            case "p", "le", "level" -> "level";
            case "ex", "exception", "throwable", "xEx", "xException", "xThrowable", "wEx" -> "stack_trace";
            case "X", "mdc" -> "mdc";
            default -> "";
        };
    }
}
