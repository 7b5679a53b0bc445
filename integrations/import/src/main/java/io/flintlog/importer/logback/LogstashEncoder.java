package io.flintlog.importer.logback;

import io.flintlog.importer.model.JsonLayouts;
import io.flintlog.importer.model.Keys;
import io.flintlog.importer.model.Part;
import io.flintlog.importer.model.Text;
import io.flintlog.importer.syntax.Element;
import io.flintlog.importer.syntax.JsonSyntax;
import io.flintlog.importer.syntax.Origin;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The settings of logstash-logback-encoder, as the keys of the format {@code logstash-encoder}. */
final class LogstashEncoder {
    /** Each is a setting of {@code fieldNames} and the usual name of its member. */
    private static final List<String> FIELD_NAMES = List.of(
            "timestamp=@timestamp",
            "version=@version",
            "message=message",
            "logger=logger_name",
            "thread=thread_name",
            "level=level",
            "levelValue=level_value",
            "stackTrace=stack_trace",
            "tags=tags",
            "callerClass=caller_class_name",
            "callerMethod=caller_method_name",
            "callerFile=caller_file_name",
            "callerLine=caller_line_number");

    final Keys keys;
    private final Part encoder;
    private final LogbackContext context;
    private final Map<String, Text> members = new LinkedHashMap<>();

    LogstashEncoder(Part encoder, LogbackContext context) {
        this.encoder = encoder;
        this.context = context;
        this.keys = JsonLayouts.format("logstash-encoder", encoder);
        encoder.ignore("encoding", "charset", "minBufferSize", "findAndRegisterJacksonModules", "lineSeparator");
    }

    Keys standard() {
        Origin origin = encoder.origin();
        Part names = encoder.child("fieldNames");
        if (names != null) {
            fieldNames(names);
        }
        time(encoder, "timestampPattern");
        version(encoder, "writeVersionAsInteger");
        keys.put("logger.length", encoder.count("shortenedLoggerNameLength"), origin);
        if (encoder.flag("includeCallerData", false) || encoder.flag("includeCallerInfo", false)) {
            keys.put("caller", "true", origin);
            // The encoder adds the members of these two in the order of the file.
            List<String> order =
                    encoder.element().children().stream().map(Element::kind).toList();
            if (order.indexOf("customfields") > order.indexOf("includecallerdata")) {
                keys.put("members.last", "true", origin);
            }
        }
        if (!encoder.flag("includeTags", true)) {
            keys.append("omit", "tags", origin);
        }
        if (encoder.flag("includeContext", true)) {
            keys.put("properties", JsonEncoders.properties(context), origin);
        }
        selection(encoder, "mdc", "Mdc", encoder.flag("includeMdc", true));
        selection(encoder, "kvp", "KeyValue", encoder.flag("includeKeyValuePairs", true));
        stackTraces(encoder);
        constants(encoder, "customFields").forEach(this::addMember);
        return keys;
    }

    private void fieldNames(Part names) {
        Map<String, String> shortened = !context.kindOf(names).equals("ShortenedFieldNames")
                ? Map.of()
                : Map.of(
                        "logger",
                        "logger",
                        "thread",
                        "thread",
                        "levelValue",
                        "levelVal",
                        "caller",
                        "caller",
                        "callerClass",
                        "class",
                        "callerMethod",
                        "method",
                        "callerFile",
                        "file",
                        "callerLine",
                        "line",
                        "stackTrace",
                        "stacktrace");
        for (String pair : FIELD_NAMES) {
            String setting = pair.substring(0, pair.indexOf('='));
            String usual = pair.substring(setting.length() + 1);
            rename(usual, names.word(setting, shortened.getOrDefault(setting, usual)), names.originOf(setting));
        }
        String caller = names.word("caller", shortened.getOrDefault("caller", ""));
        keys.put("caller.field", caller.isEmpty() ? null : Text.of(caller), names.origin())
                .put("mdc.field", names.text("mdc"), names.origin())
                .put("arguments.field", names.text("arguments"), names.origin())
                .put("kvp.field", names.text("keyValuePair"), names.origin())
                .put("properties.field", names.text("context"), names.origin());
        names.ignore("rootStackTraceElement", "uuid");
        names.reportRest();
    }

    void rename(String usual, String name, Origin origin) {
        if (name.equals("[ignore]")) {
            keys.append("omit", usual, origin);
        } else if (!name.equals(usual)) {
            keys.append("rename", usual + "=" + Keys.item(name), origin);
        }
    }

    void time(Part part, String patternSetting) {
        keys.put("zone", JsonLayouts.zone(part, "timeZone"), part.originOf("timeZone"))
                .put("time.pattern", part.text(patternSetting), part.originOf(patternSetting));
    }

    void version(Part part, String asNumberSetting) {
        keys.put("version", part.text("version"), part.origin());
        if (part.flag(asNumberSetting, false)) {
            keys.put("version.number", "true", part.origin());
        }
    }

    /** Which entries of the MDC, or which key-value pairs, are written. */
    void selection(Part part, String key, String noun, boolean isOn) {
        if (!isOn) {
            keys.put(key, "false", part.origin());
        }
        for (String name : part.words("include" + noun + "KeyName")) {
            keys.append(key + ".include", Keys.item(name), part.origin());
        }
        for (String name : part.words("exclude" + noun + "KeyName")) {
            keys.append(key + ".exclude", Keys.item(name), part.origin());
        }
        for (String pair : part.words(noun + "KeyFieldName")) {
            keys.append(key + ".rename", Keys.item(pair).replaceFirst("\\\\=", "="), part.origin());
        }
    }

    void stackTraces(Part part) {
        Part converter = part.child("throwableConverter");
        if (converter == null) {
            return;
        }
        Origin origin = converter.origin();
        if (!context.kindOf(converter).equals("ShortenedThrowableConverter")) {
            converter.report("the converter " + context.classOf(converter)
                    + " has no equivalent; whole stack traces are written");
            return;
        }
        keys.put("stack.printer", "shortened", origin)
                .put("stack.max-length", converter.count("maxLength"), origin)
                .put("stack.max-throwable-depth", converter.count("maxDepthPerThrowable"), origin)
                .put("stack.class-length", converter.count("shortenedClassNameLength"), origin)
                .put("stack.root", converter.flag("rootCauseFirst", false) ? Text.of("first") : null, origin)
                .put("stack.include-hashes", converter.flag("inlineHash", false) ? Text.of("true") : null, origin)
                .put(
                        "stack.include-common-frames",
                        converter.flag("omitCommonFrames", true) ? null : Text.of("true"),
                        origin);
        regexes(converter, "exclude", "exclusions", "stack.exclude");
        regexes(converter, "truncateAfter", "truncateAfters", "stack.truncate-after");
        converter.reportRest();
    }

    private void regexes(Part converter, String single, String commaList, String key) {
        List<String> all = new ArrayList<>(converter.words(single));
        converter.words(commaList).forEach(list -> all.addAll(List.of(list.split("\\s*,\\s*"))));
        all.forEach(regex -> keys.append(key, Keys.item(regex), converter.origin()));
    }

    /** The members of a setting that is a JSON object, each as JSON. */
    Map<String, Text> constants(Part part, String setting) {
        Text json = part.text(setting);
        Map<String, Text> constants = new LinkedHashMap<>();
        if (json == null) {
            return constants;
        }
        try {
            Map<String, String> templates = templatesOf(json, part);
            JsonSyntax.members(json.value()).forEach((name, value) -> {
                String template = templates.getOrDefault(name, Text.escape(value));
                boolean isConstant = template.equals(Text.escape(value));
                constants.put(
                        name,
                        new Text(
                                value,
                                template,
                                isConstant ? Set.of() : json.references(),
                                isConstant ? Set.of() : json.missing()));
            });
        } catch (IOException malformed) {
            context.surroundings.report(part.originOf(setting), setting + " is not a JSON object, and is ignored");
        }
        return constants;
    }

    /** A reference outside quotes leaves no JSON, and then the present values must do. */
    private Map<String, String> templatesOf(Text json, Part part) {
        try {
            return JsonSyntax.members(json.template());
        } catch (IOException notJson) {
            context.surroundings.noteSettled(json.references(), part.origin());
            return Map.of();
        }
    }

    void addMember(String name, Text json) {
        members.put(name, json);
        keys.put("members", JsonLayouts.object(members), encoder.origin());
    }
}
