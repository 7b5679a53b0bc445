package io.flintlog.importer.syntax;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An XML element, or its counterpart in another syntax. Names are compared without case, dashes and underscores. */
public final class Element {
    /** Deeper nesting is a mistake, and would overflow the stack of a thread that starts the engine. */
    static final int MAX_DEPTH = 64;

    /** An attribute, with its name as it was written. */
    public record Attribute(String name, String value, Origin origin) {}

    private final String name;
    private final String kind;
    private final Origin origin;
    private final Map<String, Attribute> attributes = new LinkedHashMap<>();
    private final List<Element> children = new ArrayList<>();
    private String text = "";

    public Element(String name, Origin origin) {
        this.name = name;
        this.kind = normalize(name);
        this.origin = origin;
    }

    public static String normalize(String name) {
        return name.strip().toLowerCase(Locale.ROOT).replace("-", "").replace("_", "");
    }

    /** As it was written. */
    public String name() {
        return name;
    }

    /** The name, normalized. */
    public String kind() {
        return kind;
    }

    public boolean is(String other) {
        return kind.equals(normalize(other));
    }

    public Origin origin() {
        return origin;
    }

    public @Nullable String attribute(String key) {
        Attribute attribute = attributes.get(normalize(key));
        return attribute == null ? null : attribute.value();
    }

    /** By their normalized names. */
    public Map<String, Attribute> attributes() {
        return attributes;
    }

    public Element set(String key, String value, Origin at) {
        attributes.put(normalize(key), new Attribute(key, value, at));
        return this;
    }

    /** The list itself, for the reader to fill. */
    public List<Element> children() {
        return children;
    }

    /** Without the white space around it. */
    public String text() {
        return text;
    }

    public Element setText(String value) {
        text = value;
        return this;
    }

    /** A copy with another name and other children. */
    public Element copy(String newName, List<Element> newChildren) {
        Element copy = new Element(newName, origin);
        copy.attributes.putAll(attributes);
        copy.children.addAll(newChildren);
        copy.text = text;
        return copy;
    }
}
