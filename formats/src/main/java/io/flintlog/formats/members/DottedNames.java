package io.flintlog.formats.members;

import io.flintlog.internal.event.Field;
import io.flintlog.internal.event.FieldList;
import io.flintlog.spi.Fields;
import io.flintlog.spi.Fields.Kind;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns names with dots into nested objects, as Spring Boot's ECS format does. */
public final class DottedNames {
    private static final int MAX_DEPTH = 32;

    private DottedNames() {}

    static List<String> partsOf(String name) {
        @SuppressWarnings("StringSplitter") // Boot drops the empty parts at the end too
        String[] parts = name.split("\\.");
        return parts.length == 0 || parts.length > MAX_DEPTH ? List.of(name) : List.of(parts);
    }

    /** Nests constants. One that finds its place taken stays at the top level, under its whole name. */
    public static Fields nest(Fields flat) {
        FieldList top = new FieldList(Kind.MAP);
        for (int i = 0; i < flat.size(); i++) {
            List<String> parts = partsOf(flat.key(i));
            String last = parts.get(parts.size() - 1);
            FieldList parent = objectAt(parts.subList(0, parts.size() - 1), top);
            if (parent == null || parent.indexOf(last) >= 0) {
                top.putBeside(copy(flat.key(i), flat, i));
            } else {
                parent.put(copy(last, flat, i));
            }
        }
        return top;
    }

    private static @Nullable FieldList objectAt(List<String> path, FieldList top) {
        FieldList object = top;
        for (String part : path) {
            if (object.indexOf(part) < 0) {
                object.put(Field.of(part, new FieldList(Kind.MAP)));
            }
            int index = object.indexOf(part);
            if (object.kind(index) != Kind.MAP) {
                return null;
            }
            object = object.nested(index);
        }
        return object;
    }

    private static Field copy(String key, Fields from, int index) {
        return switch (from.kind(index)) {
            case NULL -> Field.of(key, Kind.NULL);
            case BOOLEAN -> Field.of(key, from.asBoolean(index));
            case LONG -> Field.of(key, from.asLong(index));
            case DOUBLE -> Field.of(key, from.asDouble(index));
            case DECIMAL -> Field.of(key, new BigDecimal(from.text(index).toString()));
            case TEXT -> Field.of(key, from.text(index).toString());
            case BYTES -> Field.of(key, from.bytes(index));
            case LIST, MAP -> Field.of(key, from.nested(index));
        };
    }
}
