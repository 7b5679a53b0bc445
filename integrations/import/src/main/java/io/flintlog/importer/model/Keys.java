package io.flintlog.importer.model;

import io.flintlog.importer.syntax.Origin;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keys of Flintlog's, in the order in which they were first put. */
public final class Keys {
    /** A key with its value, and the place that it was translated from. */
    public record Entry(String key, Text text, Origin origin) {}

    private final Map<String, Entry> entries = new LinkedHashMap<>();

    /** Null sets nothing. */
    public Keys put(String key, @Nullable Text text, Origin origin) {
        if (text != null) {
            entries.put(key, new Entry(key, text, origin));
        }
        return this;
    }

    public Keys put(String key, String literal, Origin origin) {
        return put(key, Text.of(literal), origin);
    }

    /** Adds an item to a comma list. */
    public void append(String key, String item, Origin origin) {
        Entry earlier = entries.get(key);
        put(key, earlier == null ? Text.of(item) : earlier.text().plus("," + item), origin);
    }

    /** Makes a name or a regex fit to be an item of a list. */
    public static String item(String text) {
        return text.replace("\\", "\\\\").replace(",", "\\,").replace("=", "\\=");
    }

    public void putAll(String prefix, Keys others) {
        for (Entry entry : others.entries()) {
            put(prefix + entry.key(), entry.text(), entry.origin());
        }
    }

    /** Empty if the key is not set. */
    public String value(String key) {
        Entry entry = entries.get(key);
        return entry == null ? "" : entry.text().value();
    }

    public Collection<Entry> entries() {
        return entries.values();
    }
}
