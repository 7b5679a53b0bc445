package io.flintlog.importer.log4j;

import io.flintlog.importer.syntax.Element;
import io.flintlog.importer.syntax.Origin;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Arranges the keys of a {@code log4j2.properties} as the elements of Log4j's other syntaxes. */
public final class PropertiesLayout {
    private static final int MAX_PARTS = 32;

    private final Element configuration;
    private final Map<String, Element> byPath = new HashMap<>();

    private PropertiesLayout(Origin origin) {
        configuration = new Element("Configuration", origin);
    }

    public static Element configurationOf(List<Element.Attribute> entries, Origin origin) {
        PropertiesLayout layout = new PropertiesLayout(origin);
        entries.forEach(layout::add);
        return layout.configuration;
    }

    private void add(Element.Attribute entry) {
        List<String> parts = List.of(entry.name().split("\\.", MAX_PARTS));
        Origin origin = entry.origin();
        String first = parts.get(0).toLowerCase(Locale.ROOT);
        if (first.equals("rootlogger")) {
            fill(
                    child(section("Loggers", origin), "Root", first, origin),
                    first,
                    parts.subList(1, parts.size()),
                    entry);
        } else if (parts.size() == 1) {
            configuration.set(entry.name(), entry.value(), origin);
        } else if (first.equals("property")) {
            section("Properties", origin)
                    .children()
                    .add(new Element("Property", origin)
                            .set("name", entry.name().substring(first.length() + 1), origin)
                            .set("value", entry.value(), origin));
        } else if (first.equals("customlevel")) {
            section("CustomLevels", origin)
                    .children()
                    .add(new Element("CustomLevel", origin)
                            .set("name", parts.get(1), origin)
                            .set("intLevel", entry.value(), origin));
        } else {
            Element parent = switch (first) {
                case "appender" -> section("Appenders", origin);
                case "logger" -> section("Loggers", origin);
                case "filter" -> section("Filters", origin);
                default -> configuration;
            };
            int end = first.equals("logger") ? endOfLoggerId(parts) : 2;
            String path = String.join(".", parts.subList(0, end));
            fill(child(parent, parts.get(0), path, origin), path, parts.subList(end, parts.size()), entry);
        }
    }

    /** With a {@code loggers} list, a logger's id may have dots. */
    private static int endOfLoggerId(List<String> parts) {
        for (int at = 2; at < parts.size(); at++) {
            boolean isLast = at == parts.size() - 1;
            if (parts.get(at)
                    .matches(
                            isLast
                                    ? "(?i)name|level|additivity|type|includeLocation"
                                    : "appenderRefs?|filter|property")) {
                return at;
            }
        }
        return 2;
    }

    private void fill(Element element, String path, List<String> rest, Element.Attribute entry) {
        if (rest.size() <= 1) {
            element.set(rest.isEmpty() ? "levelAndRefs" : rest.get(0), entry.value(), entry.origin());
            return;
        }
        // These are followed by an id; every other part is the id of one component.
        boolean hasId = rest.size() > 2 && rest.get(0).matches("(?i)appenderRef|filter") && !hasType(path, rest.get(0));
        int used = hasId ? 2 : 1;
        String inner = path + "." + String.join(".", rest.subList(0, used));
        fill(child(element, rest.get(0), inner, entry.origin()), inner, rest.subList(used, rest.size()), entry);
    }

    private boolean hasType(String path, String id) {
        Element element = byPath.get(path + "." + id);
        return element != null && element.attribute("type") != null;
    }

    private Element section(String name, Origin origin) {
        return child(configuration, name, name, origin);
    }

    private Element child(Element parent, String name, String path, Origin origin) {
        return byPath.computeIfAbsent(path, unused -> {
            Element element = new Element(name, origin);
            parent.children().add(element);
            return element;
        });
    }
}
