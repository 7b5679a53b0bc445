package io.flintlog.formats.members;

import io.flintlog.formats.text.Json;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Fields;
import io.flintlog.spi.Fields.Kind;
import io.flintlog.spi.Settings;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the keys {@code rename}, {@code omit} and {@code include} do to each member. They name it by its path: the
 * original names from the top down, joined by dots, with {@code [0]} for an item of a list.
 */
public final class Shape {
    private final Settings settings;
    private final Map<String, String> renamed;
    private final Set<String> omitted;
    private final Set<String> included;

    /** Paths that mean a member of the format's own, and so no field of the same name. Boot knows no such difference. */
    private final @Nullable Set<String> builtIn;

    private Shape(Settings settings, List<String> included, @Nullable Set<String> builtIn) {
        this.settings = settings;
        this.renamed = Keys.renames(settings, "rename");
        this.omitted = new HashSet<>(Keys.list(settings, "omit"));
        this.included = new HashSet<>(included);
        this.builtIn = builtIn;
    }

    public static Shape of(Settings settings) {
        return new Shape(settings, List.of(), new HashSet<>());
    }

    /** With {@code include}, and by Spring Boot's rules. */
    public static Shape ofBoot(Settings settings) {
        return new Shape(settings, Keys.list(settings, "include"), null);
    }

    public boolean isEmpty() {
        return renamed.isEmpty() && omitted.isEmpty() && included.isEmpty();
    }

    static String path(String parent, String name) {
        return parent.isEmpty() ? name : parent + "." + name;
    }

    /** The name of a member of the format's own; null if it is left out. */
    @Nullable
    String declare(String parent, String name) {
        String path = path(parent, name);
        if (builtIn != null) {
            builtIn.add(path);
        }
        return apply(path, name);
    }

    /** The name of a field or a constant; null if it is left out. */
    public @Nullable String nameOf(String parent, String name) {
        String path = path(parent, name);
        return builtIn != null && builtIn.contains(path) ? name : apply(path, name);
    }

    private @Nullable String apply(String path, String name) {
        boolean isKept = !omitted.contains(path) && (included.isEmpty() || included.contains(path));
        return isKept ? renamed.getOrDefault(path, name) : null;
    }

    /** Whether a rule may change something inside the value at this path. */
    boolean reachesInto(String path) {
        return !included.isEmpty() || anyInside(path, omitted) || anyInside(path, renamed.keySet());
    }

    private static boolean anyInside(String path, Set<String> rules) {
        for (String rule : rules) {
            if (rule.startsWith(path) && (rule.startsWith(".", path.length()) || rule.startsWith("[", path.length()))) {
                return true;
            }
        }
        return false;
    }

    void rejectDuplicate(String name) {
        String problem = "two members would be named \"" + name + "\"";
        Keys.reject(settings, "rename", problem, "the second gets a number");
    }

    /** Writes a value with the rules applied to the maps in it. This allocates, so ask {@link #reachesInto} first. */
    void write(String path, Fields fields, int index, JsonStyle style, ByteOutput out) {
        Kind kind = fields.kind(index);
        int start = out.size();
        if (kind == Kind.LIST) {
            Fields items = fields.nested(index);
            for (int i = 0; i < items.size(); i++) {
                out.write(',');
                write(path + "[" + i + "]", items, i, style, out);
            }
            Json.enclose(start, '[', ']', out);
        } else if (kind == Kind.MAP) {
            writeMembers(path, fields.nested(index), style, out);
            Json.enclose(start, '{', '}', out);
        } else {
            style.value(fields, index, out);
        }
    }

    private void writeMembers(String path, Fields map, JsonStyle style, ByteOutput out) {
        Set<String> used = new HashSet<>();
        for (int i = 0; i < map.size(); i++) {
            String name = nameOf(path, map.key(i));
            if (name != null) {
                String unique = name;
                for (int number = 2; !used.add(unique); number++) {
                    unique = name + "_" + number;
                }
                style.name(unique, out);
                write(path(path, map.key(i)), map, i, style, out);
            }
        }
    }
}
