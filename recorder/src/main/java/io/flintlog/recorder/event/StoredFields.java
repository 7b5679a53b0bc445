package io.flintlog.recorder.event;

import static java.util.Objects.requireNonNull;

import io.flintlog.spi.Fields;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Fields that have been read back. Values are null, Boolean, Long, Double, BigDecimal, String, byte[] or nested ones. */
public final class StoredFields implements Fields {
    private final boolean keyed;
    private final List<String> keys = new ArrayList<>();
    private final List<@Nullable Object> values = new ArrayList<>();

    public StoredFields(boolean keyed) {
        this.keyed = keyed;
    }

    /** Takes maps and lists of such values apart. */
    public static StoredFields of(Map<?, ?> map) {
        StoredFields fields = new StoredFields(true);
        map.forEach((key, value) -> fields.add(String.valueOf(key), stored(value)));
        return fields;
    }

    private static @Nullable Object stored(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            return of(map);
        }
        if (value instanceof List<?> list) {
            StoredFields items = new StoredFields(false);
            list.forEach(item -> items.add("", stored(item)));
            return items;
        }
        if (value instanceof Integer || value instanceof Float || value instanceof BigInteger) {
            return value instanceof Integer small ? (Object) small.longValue() : new BigDecimal(value.toString());
        }
        return value;
    }

    public void add(String key, @Nullable Object value) {
        keys.add(keyed && key.isEmpty() ? "_" : key);
        values.add(value);
    }

    @Override
    public int size() {
        return values.size();
    }

    @Override
    public String key(int index) {
        return keys.get(index);
    }

    @Override
    public Kind kind(int index) {
        Object value = values.get(index);
        if (value instanceof StoredFields nested) {
            return nested.keyed ? Kind.MAP : Kind.LIST;
        }
        if (value instanceof Number) {
            return value instanceof Long ? Kind.LONG : value instanceof Double ? Kind.DOUBLE : Kind.DECIMAL;
        }
        return value == null
                ? Kind.NULL
                : value instanceof Boolean ? Kind.BOOLEAN : value instanceof byte[] ? Kind.BYTES : Kind.TEXT;
    }

    private Object value(int index) {
        return requireNonNull(values.get(index));
    }

    @Override
    public boolean asBoolean(int index) {
        return (Boolean) value(index);
    }

    @Override
    public long asLong(int index) {
        return (Long) value(index);
    }

    @Override
    public double asDouble(int index) {
        return (Double) value(index);
    }

    @Override
    public CharSequence text(int index) {
        return value(index).toString();
    }

    @Override
    public byte[] bytes(int index) {
        return (byte[]) value(index);
    }

    @Override
    public Fields nested(int index) {
        return (Fields) value(index);
    }
}
