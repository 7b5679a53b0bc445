package io.flintlog.formats.members;

import static java.util.Objects.requireNonNullElse;

import io.flintlog.internal.config.ScopedSettings;
import io.flintlog.internal.event.FieldList;
import io.flintlog.spi.Fields;
import io.flintlog.spi.Fields.Kind;
import io.flintlog.spi.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the kinds of value that {@link Settings} has no method for. A bad value counts as unset, once it is reported. */
public final class Keys {
    private Keys() {}

    /** Items between commas. A backslash before a comma, an equals sign or a backslash takes its meaning away. */
    public static List<String> list(Settings settings, String key) {
        List<String> items = new ArrayList<>();
        for (String item : items(settings, key)) {
            items.add(unescape(item));
        }
        return items;
    }

    /** A list of {@code old=new}. */
    public static Map<String, String> renames(Settings settings, String key) {
        Map<String, String> renames = new HashMap<>();
        for (String item : items(settings, key)) {
            List<String> sides = split(item, '=');
            if (sides.size() != 2 || sides.contains("")) {
                reject(settings, key, "expected old=new, with commas between such pairs");
                return Map.of();
            }
            if (renames.put(unescape(sides.get(0)), unescape(sides.get(1))) != null) {
                reject(settings, key, "\"" + sides.get(0) + "\" is renamed twice");
                return Map.of();
            }
        }
        return renames;
    }

    /** The members of a JSON object. */
    public static Fields object(Settings settings, String key) {
        String text = settings.text(key);
        try {
            if (text != null) {
                return JsonText.parseObject(text);
            }
        } catch (IllegalArgumentException malformed) {
            reject(settings, key, "not a JSON object: " + malformed.getMessage());
        }
        return new FieldList(Kind.MAP);
    }

    /** Throws the problem. On the implicit start it is reported instead, so that a typo does not cost a sink. */
    public static void reject(Settings settings, String key, String problem) {
        reject(settings, key, problem, "going on without it");
    }

    static void reject(Settings settings, String key, String problem, String remedy) {
        if (!(settings instanceof ScopedSettings scoped)) {
            throw settings.invalid(key, problem);
        }
        scoped.reject(key, problem, remedy);
    }

    private static List<String> items(Settings settings, String key) {
        List<String> items = split(requireNonNullElse(settings.text(key), ""), ',');
        items.removeIf(String::isEmpty);
        return items;
    }

    private static List<String> split(String text, char separator) {
        List<String> parts = new ArrayList<>();
        int start = 0;
        for (int i = 0; i < text.length(); i += isEscape(text, i) ? 2 : 1) {
            if (text.charAt(i) == separator) {
                parts.add(text.substring(start, i).strip());
                start = i + 1;
            }
        }
        parts.add(text.substring(start).strip());
        return parts;
    }

    private static String unescape(String text) {
        StringBuilder plain = new StringBuilder();
        int i = 0;
        while (i < text.length()) {
            i += isEscape(text, i) ? 1 : 0;
            plain.append(text.charAt(i++));
        }
        return plain.toString();
    }

    private static boolean isEscape(String text, int at) {
        return text.charAt(at) == '\\' && at + 1 < text.length() && ",=\\".indexOf(text.charAt(at + 1)) >= 0;
    }
}
