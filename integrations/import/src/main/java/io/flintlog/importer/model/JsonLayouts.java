package io.flintlog.importer.model;

import io.flintlog.internal.config.HostEnvironment;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** What the JSON layouts of both libraries share. */
public final class JsonLayouts {
    private JsonLayouts() {}

    public static Keys format(String name, Part layout) {
        return new Keys().put("format", name, layout.origin());
    }

    /** For a layout that Flintlog cannot imitate. */
    public static Keys nearest(String format, String name, Part layout) {
        layout.report("the layout " + name + " has no equivalent; its events are written in the format " + format + "."
                + Surroundings.UNMASKED);
        return format.equals("pattern") ? Patterns.fallback(layout.origin()) : format(format, layout);
    }

    /** Spring Boot's {@code StructuredLogEncoder} or {@code StructuredLogLayout}. */
    public static Keys ofBoot(Part layout) {
        String name = layout.word("format", "");
        String id = name.toLowerCase(Locale.ROOT);
        if (!Set.of("ecs", "gelf", "logstash").contains(id)) {
            return nearest("json", "for Spring Boot's format \"" + name + "\"", layout);
        }
        Keys keys = format("boot-" + id, layout);
        HostEnvironment host = layout.surroundings().host();
        if (host != null) {
            host.structuredKeys(id).forEach((key, value) -> keys.put(key, value, layout.origin()));
        }
        layout.ignore("charset");
        return keys;
    }

    /** The old layouts take Java's short names too, such as PST. */
    public static @Nullable Text zone(Part layout, String setting) {
        Text zone = layout.valid(setting, "a time zone", JsonLayouts::isZone);
        boolean isShort = zone != null && ZoneId.SHORT_IDS.containsKey(zone.value());
        return zone != null && isShort
                ? Text.of(TimeZone.getTimeZone(zone.value()).toZoneId().getId())
                : zone;
    }

    private static boolean isZone(String id) {
        try {
            return !ZoneId.of(id, ZoneId.SHORT_IDS).getId().isEmpty();
        } catch (DateTimeException unknown) {
            return false;
        }
    }

    /** A JSON string. References stay as they are. */
    public static Text string(Text text) {
        return Text.of("\"").plus(text.map(JsonLayouts::escape)).plus("\"");
    }

    /** A JSON object of values that are JSON already. Null if there are none. */
    public static @Nullable Text object(Map<String, Text> members) {
        Text json = Text.EMPTY;
        for (Map.Entry<String, Text> member : members.entrySet()) {
            json = json.plus(json.value().isEmpty() ? "{" : ",").plus(string(Text.of(member.getKey())));
            json = json.plus(":")
                    .plus(
                            member.getValue().definedAs(member.getKey()).equals(member.getValue())
                                    ? member.getValue()
                                    : hidden(member.getKey(), member.getValue()));
        }
        return members.isEmpty() ? null : json.plus("}");
    }

    /** A secret that is written in the file is printed as a reference. */
    private static Text hidden(String name, Text json) {
        return new Text(json.value(), "\"${" + name + "}\"", Set.of(name), json.missing());
    }

    private static String escape(String text) {
        StringBuilder json = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            json.append(
                    c < ' ' ? String.format("\\u%04x", (int) c) : c == '"' || c == '\\' ? "\\" + c : String.valueOf(c));
        }
        return json.toString();
    }
}
