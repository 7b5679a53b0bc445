package io.flintlog.importer.logback;

import io.flintlog.importer.model.JsonLayouts;
import io.flintlog.importer.model.Keys;
import io.flintlog.importer.model.Part;
import io.flintlog.importer.model.Patterns;
import io.flintlog.importer.model.Surroundings;
import io.flintlog.importer.model.Text;
import io.flintlog.importer.syntax.Origin;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Turns Logback's encoders and layouts into the keys of a format. */
final class Encoders {
    private static final Text TTLL = Text.of("%d{HH:mm:ss.SSS} [%thread] %level %logger -%kvp- %msg%n");

    private final LogbackContext context;

    Encoders(LogbackContext context) {
        this.context = context;
    }

    Keys of(Part appender) {
        Part encoder = encoderOf(appender);
        if (encoder == null) {
            appender.report("the appender has no encoder, so Logback wrote nothing; a usual pattern is used");
            return Patterns.fallback(appender.origin());
        }
        return read(encoder);
    }

    /** The appender's own pattern if it has one, since that is what its readers know. */
    Keys forStandIn(Part appender) {
        Part encoder = encoderOf(appender);
        Part layout = encoder == null ? null : encoder.child("layout");
        Part owner = layout != null ? layout : encoder;
        Text pattern = owner == null ? null : owner.text("pattern");
        boolean isLine = pattern != null && pattern.value().contains("%n");
        return pattern != null && isLine ? pattern(pattern, appender.origin()) : Patterns.fallback(appender.origin());
    }

    private static @Nullable Part encoderOf(Part appender) {
        Part encoder = appender.child("encoder");
        Part layout = appender.child("layout");
        return encoder != null ? encoder : layout;
    }

    private Keys read(Part part) {
        String kind = context.kindOf(part);
        part.ignore("immediateFlush");
        Part inner = part.child("layout");
        if (inner != null && (kind.isEmpty() || kind.equals("LayoutWrappingEncoder"))) {
            Keys keys = withCharset(read(inner), part);
            part.reportRest();
            return keys;
        }
        Keys keys = switch (kind) {
            case "", "PatternLayoutEncoder", "PatternLayout" -> patternOf(part);
            case "TTLLLayout" -> pattern(TTLL, part.origin());
            case "JsonEncoder" -> JsonEncoders.ofLogback(part, context);
            case "JsonLayout" -> JsonEncoders.ofContrib(part, context);
            case "LogstashEncoder", "LogstashLayout" -> new LogstashEncoder(part, context).standard();
            case "LoggingEventCompositeJsonEncoder", "LoggingEventCompositeJsonLayout" ->
                new CompositeEncoder(part, context).read();
            case "StructuredLogEncoder" -> JsonLayouts.ofBoot(part);
            default -> null;
        };
        if (keys == null) {
            return unknown(part, inner);
        }
        part.reportRest();
        return keys;
    }

    /** Most such classes extend the pattern layout, to mask or to add a word. */
    private Keys unknown(Part part, @Nullable Part inner) {
        String className = context.classOf(part);
        boolean hasPattern = part.text("pattern") != null && !className.endsWith("HTMLLayout");
        if (hasPattern || inner != null) {
            part.report("the class " + className + " has no equivalent; its " + (hasPattern ? "pattern" : "layout")
                    + " is used without it." + Surroundings.UNMASKED);
            return inner == null ? patternOf(part) : withCharset(read(inner), part);
        }
        String name = className.substring(className.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        String format = name.startsWith("ecs")
                ? "ecs"
                : name.contains("gelf") ? "gelf" : name.contains("json") ? "json" : "pattern";
        return JsonLayouts.nearest(format, className, part);
    }

    private Keys patternOf(Part part) {
        Text pattern = part.text("pattern");
        if (pattern == null) {
            part.report("the encoder has no pattern, so Logback wrote nothing; a usual one is used");
            return withCharset(Patterns.fallback(part.origin()), part);
        }
        if (!pattern.missing().isEmpty()
                && !pattern.value().contains("%")
                && !context.surroundings.isKnownOnlyLater(pattern)) {
            part.report("the pattern is only " + String.join(", ", pattern.missing())
                    + ", which has no value; a usual one is used");
            return withCharset(Patterns.fallback(part.origin()), part);
        }
        Keys keys = withCharset(pattern(pattern, part.originOf("pattern")), part);
        if (part.flag("outputPatternAsHeader", false)) {
            keys.put("pattern.header", Text.of("#logback.classic pattern: ").plus(pattern), part.origin());
        }
        return keys;
    }

    private static Keys withCharset(Keys keys, Part part) {
        Text charset = part.charset("charset");
        return keys.put("charset", keys.value("format").equals("pattern") ? charset : null, part.originOf("charset"));
    }

    Keys pattern(Text pattern, Origin origin) {
        Keys keys = context.patterns.keysOf(pattern, origin, context.variables::forPattern);
        if (pattern.value().matches("(?s).*%[-.\\d]*(cn|contextName)\\b.*")) {
            keys.put("pattern.context", context.variables.contextName(), origin);
        }
        return context.showsPackaging ? keys.put("pattern.packaging", "true", origin) : keys;
    }
}
