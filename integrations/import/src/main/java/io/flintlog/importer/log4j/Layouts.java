package io.flintlog.importer.log4j;

import static java.util.Objects.requireNonNullElse;

import io.flintlog.importer.model.JsonLayouts;
import io.flintlog.importer.model.Keys;
import io.flintlog.importer.model.Part;
import io.flintlog.importer.model.Patterns;
import io.flintlog.importer.model.Surroundings;
import io.flintlog.importer.model.Text;
import io.flintlog.importer.model.Variables;
import io.flintlog.importer.syntax.Origin;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns Log4j's layouts into the keys of a format. */
final class Layouts {
    private static final Text DEFAULT_PATTERN = Text.of("%m%n");

    private final Lookups lookups;
    private final Surroundings surroundings;
    private final Patterns patterns;

    Layouts(Lookups lookups, Surroundings surroundings) {
        this.lookups = lookups;
        this.surroundings = surroundings;
        this.patterns = new Patterns(surroundings, true);
    }

    static @Nullable Part layoutOf(Part appender) {
        List<Part> all = appender.children(child -> child.kind().endsWith("layout"));
        return all.isEmpty() ? null : all.get(0);
    }

    Keys of(Part appender) {
        Part layout = layoutOf(appender);
        if (layout == null) {
            return pattern(DEFAULT_PATTERN, appender.origin());
        }
        String name = layout.element().name();
        return switch (layout.element().kind()) {
            case "patternlayout" -> patternLayout(layout);
            case "messagelayout" ->
                pattern(Text.of("%m"), layout.origin()).put("pattern.exceptions", "false", layout.origin());
            case "jsontemplatelayout" -> template(layout);
            case "structuredloglayout" -> ofBoot(layout);
            case "ecslayout" -> JsonLayouts.nearest("ecs", name, layout);
            case "gelflayout" -> JsonLayouts.nearest("gelf", name, layout);
            case "xmllayout", "log4j1xmllayout" -> JsonLayouts.nearest("log4j-xml", name, layout);
            default -> unknown(layout);
        };
    }

    private static Keys ofBoot(Part layout) {
        Keys keys = JsonLayouts.ofBoot(layout);
        return keys.value("format").startsWith("boot-") ? keys.put("dialect", "log4j", layout.origin()) : keys;
    }

    private Keys unknown(Part layout) {
        Text pattern = lookups.expand(layout.raw("pattern"), Lookups.Use.PATTERN);
        if (pattern == null) {
            return JsonLayouts.nearest(
                    layout.element().kind().contains("json") ? "json" : "pattern",
                    layout.element().name(),
                    layout);
        }
        layout.report("the layout " + layout.element().name() + " has no equivalent; its pattern is used without it."
                + Surroundings.UNMASKED);
        return pattern(pattern, layout.originOf("pattern"));
    }

    /** The appender's own pattern if it has one, since that is what its readers know. */
    Keys forStandIn(Part appender) {
        Part layout = layoutOf(appender);
        Text pattern = layout == null ? null : lookups.expand(layout.raw("pattern"), Lookups.Use.PATTERN);
        if (pattern == null && layout != null) {
            for (Part selector : layout.children(child -> child.kind().endsWith("patternselector"))) {
                pattern = lookups.expand(selector.raw("defaultPattern"), Lookups.Use.PATTERN);
            }
        }
        return pattern != null && pattern.value().contains("%n")
                ? pattern(pattern, appender.origin())
                : Patterns.fallback(appender.origin());
    }

    Keys pattern(Text pattern, Origin origin) {
        return patterns.keysOf(pattern, origin, name -> null);
    }

    private Keys patternLayout(Part layout) {
        Part owner = layout;
        String setting = "pattern";
        for (Part selector : layout.children(child -> child.kind().endsWith("patternselector"))) {
            selector.report(selector.element().name()
                    + " has no equivalent; its defaultPattern is used for every event." + Surroundings.UNMASKED);
            layout.ignore("pattern");
            owner = selector;
            setting = "defaultPattern";
        }
        Text pattern = requireNonNullElse(lookups.expand(owner.raw(setting), Lookups.Use.PATTERN), DEFAULT_PATTERN);
        if (!pattern.missing().isEmpty() && !pattern.value().contains("%") && !surroundings.isKnownOnlyLater(pattern)) {
            layout.report("the pattern is only " + String.join(", ", pattern.missing())
                    + ", which has no value; a usual one is used");
            return Patterns.fallback(layout.origin());
        }
        boolean writesExceptions = layout.flag("alwaysWriteExceptions", true);
        Keys keys = pattern(replaced(pattern, layout.child("replace"), writesExceptions), owner.originOf(setting));
        keys.put("charset", layout.charset("charset"), layout.originOf("charset"));
        keys.put("pattern.exceptions", writesExceptions ? null : Text.of("false"), layout.origin());
        boolean onlyOnTerminal = layout.flag("noConsoleNoAnsi", false);
        if (layout.flag("disableAnsi", false)) {
            keys.put("pattern.ansi", "never", layout.origin());
        } else if (onlyOnTerminal) {
            keys.put("pattern.ansi", "auto", layout.origin());
        }
        keys.put("pattern.header", header(layout), layout.originOf("header"));
        layout.reportRest();
        return keys;
    }

    private @Nullable Text header(Part layout) {
        Text header = lookups.expand(layout.raw("header"), Lookups.Use.PATTERN);
        return header == null || header.value().isEmpty() ? null : patterns.guarded(header);
    }

    /** {@code <Replace>} sees the whole record, the stack trace too, and often masks secrets. */
    private static Text replaced(Text pattern, @Nullable Part replace, boolean writesExceptions) {
        if (replace == null) {
            return pattern;
        }
        Text regex = replace.untrimmed("regex");
        Text replacement = replace.untrimmed("replacement");
        if (!isBalanced(regex.value()) || !isBalanced(replacement.value())) {
            replace.report("a Replace with a lone brace has no equivalent, and is ignored." + Surroundings.UNMASKED);
            return pattern;
        }
        boolean hasExceptionWord =
                pattern.value().matches("(?s).*%[-.\\d]*(ex|throwable|[rx]w?Ex|[rx]Throwable|wEx).*");
        Text whole = pattern.plus(writesExceptions && !hasExceptionWord ? "%ex" : "");
        return Text.of("%replace{")
                .plus(whole)
                .plus("}{")
                .plus(regex)
                .plus("}{")
                .plus(replacement)
                .plus("}");
    }

    private static boolean isBalanced(String option) {
        return Variables.closingBrace(option + "}", 0) == option.length();
    }

    private static Keys template(Part layout) {
        String template = layout.word("eventTemplateUri", "classpath:EcsLayout.json");
        boolean isDefault = layout.raw("eventTemplate") == null && template.equals("classpath:EcsLayout.json");
        String nearest = template.contains("Logstash") ? "logstash" : template.contains("Gelf") ? "gelf" : "log4j-ecs";
        Keys keys = isDefault
                ? JsonLayouts.format("log4j-ecs", layout)
                : JsonLayouts.nearest(nearest, "JsonTemplateLayout with another template than its default", layout);
        Map<String, Text> members = new LinkedHashMap<>();
        for (Part field : layout.children("EventTemplateAdditionalField")) {
            Text value = field.untrimmed("value");
            if (value.value().contains("$resolver") || value.value().contains("${")) {
                field.report("the field \"" + field.word("key", "") + "\" is not a constant, and is missing");
            } else {
                members.put(
                        field.word("key", ""),
                        field.word("format", "").equalsIgnoreCase("JSON") ? value : JsonLayouts.string(value));
            }
        }
        keys.put("members", nearest.equals("gelf") ? null : JsonLayouts.object(members), layout.origin());
        if (isDefault) {
            keys.put("max-string-length", layout.count("maxStringLength"), layout.origin());
            keys.put(
                    "omit",
                    layout.flag("stackTraceEnabled", true)
                            ? null
                            : Text.of("error.type,error.message,error.stack_trace"),
                    layout.origin());
            if (members.containsKey("ecs.version")) {
                // In Log4j the additional field replaces the template's.
                keys.append("omit", "ecs.version", layout.origin());
            }
            layout.ignore("charset", "locationInfoEnabled", "recyclerFactory");
            layout.reportRest();
        }
        return keys;
    }
}
