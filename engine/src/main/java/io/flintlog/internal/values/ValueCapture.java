package io.flintlog.internal.values;

import io.flintlog.Loggable;
import io.flintlog.internal.event.Field;
import io.flintlog.internal.event.FieldList;
import io.flintlog.internal.event.Limits;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Fields.Kind;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.CharBuffer;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Date;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Freezes one value of any type, within a budget. */
public final class ValueCapture {
    /** Printing a longer number takes too long. */
    private static final int MAX_NUMBER_BITS = 1 << 15;

    /** A key that stands in a map for the entries that were cut. */
    private static final String REST = "...";

    final Budget budget;
    private final boolean readsBeans;

    /** The containers that are being read, outermost first. */
    private final List<@Nullable Object> open = new ArrayList<>();

    private ValueCapture(Budget budget, boolean readsBeans) {
        this.budget = budget;
        this.readsBeans = readsBeans;
    }

    /** For a field: unknown objects are taken apart by Jackson. */
    public static ValueCapture structured(Budget budget) {
        return new ValueCapture(budget, true);
    }

    /** For a message argument: unknown objects give their {@code toString()}. */
    public static ValueCapture textual(Budget budget) {
        return new ValueCapture(budget, false);
    }

    /** Freezes a value that comes straight from a log call. */
    public Field captureGuarded(String key, @Nullable Object value) {
        if (value == null || value instanceof String || isImmutableText(value)) {
            return capture(key, value);
        }
        int[] nesting = UserCode.enter();
        if (nesting == null) {
            return capture(key, UserCode.TOO_DEEP);
        }
        try {
            return capture(key, value);
        } finally {
            nesting[0]--;
        }
    }

    Field capture(String key, @Nullable Object value) {
        budget.chargeValue(key.length());
        if (value == null) {
            return Field.of(key, Kind.NULL);
        }
        int depth = depth();
        try {
            return convert(key, value);
        } catch (Throwable failure) {
            leaveTo(depth);
            return Field.of(key, UserCode.placeholder(value.getClass().getName(), failure));
        }
    }

    private Field convert(String key, Object value) {
        if (value instanceof String text) {
            return text(key, text);
        }
        if (value instanceof Boolean flag) {
            return Field.of(key, flag.booleanValue());
        }
        if (value instanceof Loggable) {
            return container(key, value, Kind.MAP);
        }
        if (value instanceof Number number) {
            return number(key, number);
        }
        if (value instanceof CharSequence text) {
            return text(key, text);
        }
        if (value instanceof Enum<?> constant) {
            return text(key, readsBeans ? constant.name() : constant.toString());
        }
        if (isImmutableText(value)) {
            budget.chargeValue(36);
            return Field.of(key, value);
        }
        if (value instanceof byte[] bytes) {
            return Field.of(key, budget.bytes(bytes, 0, bytes.length));
        }
        if (value instanceof char[] chars) {
            return text(key, CharBuffer.wrap(chars));
        }
        if (value instanceof Map) {
            return container(key, value, Kind.MAP);
        }
        if (value instanceof Collection || value.getClass().isArray()) {
            return container(key, value, Kind.LIST);
        }
        return readsBeans ? object(key, value) : text(key, value.toString());
    }

    @SuppressWarnings("JavaUtilDate") // java.sql.Date refuses toInstant()
    private Field object(String key, Object value) {
        if (value instanceof Optional<?> optional) {
            return optional.isPresent() ? convert(key, optional.get()) : Field.of(key, Kind.NULL);
        }
        if (value instanceof Date date) {
            return Field.of(key, Instant.ofEpochMilli(date.getTime()));
        }
        if (!isOpaque(value.getClass())) {
            int depth = depth();
            try {
                return BeanCapture.capture(key, value, this);
            } catch (Exception | LinkageError unfitForJackson) {
                leaveTo(depth);
            }
        }
        return text(key, value.toString());
    }

    /** Whether Jackson must keep off a type: the JDK's getters can block or do I/O, and reading uses an iterator up. */
    static boolean isOpaque(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null
                || loader.equals(ClassLoader.getPlatformClassLoader())
                || Throwable.class.isAssignableFrom(type)
                || Iterator.class.isAssignableFrom(type)
                || Thread.class.isAssignableFrom(type);
    }

    private static boolean isImmutableText(Object value) {
        return value instanceof UUID
                || (value.getClass().getPackageName().equals("java.time") && !(value instanceof Clock));
    }

    private Field text(String key, @Nullable CharSequence text) {
        return Field.of(key, text == null ? Kind.NULL : budget.text(text));
    }

    private Field number(String key, Number number) {
        if (number instanceof Long
                || number instanceof Integer
                || number instanceof Short
                || number instanceof Byte
                || number instanceof AtomicLong
                || number instanceof AtomicInteger) {
            return Field.of(key, number.longValue());
        }
        if (number instanceof Double) {
            return Field.of(key, number.doubleValue());
        }
        if (number instanceof Float) {
            return Field.of(key, Primitives.widen(number.floatValue()));
        }
        // A subclass of these two could be mutable.
        if (number.getClass() == BigInteger.class || number.getClass() == BigDecimal.class) {
            int bits =
                    (number instanceof BigDecimal decimal ? decimal.unscaledValue() : (BigInteger) number).bitLength();
            if (bits > MAX_NUMBER_BITS) {
                budget.markCut();
                return Field.of(key, "[cut: a number of " + bits + " bits]");
            }
            budget.chargeValue(bits / 3);
            return number instanceof BigInteger && bits < Long.SIZE
                    ? Field.of(key, number.longValue())
                    : Field.of(key, number);
        }
        return text(key, number.toString());
    }

    private Field container(String key, Object source, Kind kind) {
        int depth = depth();
        String refusal = enter(source);
        if (refusal != null) {
            return Field.of(key, refusal);
        }
        // As with text, an oversized container leaves some room to the fields after it.
        int reserve = depth == 0 ? Math.min(budget.room() / 8, 4096) : 0;
        budget.setRoom(budget.room() - reserve);
        FieldList items = new FieldList(kind);
        try {
            fill(items, source);
        } catch (Throwable failure) {
            addRest(items, UserCode.placeholder(source.getClass().getName(), failure));
        }
        budget.setRoom(budget.room() + reserve);
        leaveTo(depth);
        return Field.of(key, items);
    }

    private void fill(FieldList items, Object source) {
        if (source instanceof Loggable loggable) {
            LoggableFields.collect(loggable, items, this);
        } else if (source instanceof Map<?, ?> map) {
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                if (!hasRoomIn(items)) {
                    return;
                }
                // Distinct keys, such as 1 and "1", can have the same text.
                items.putBeside(capture(nestedKey(String.valueOf(entry.getKey())), entry.getValue()));
            }
        } else if (source instanceof Collection<?> collection) {
            for (Object item : collection) {
                if (!hasRoomIn(items)) {
                    return;
                }
                items.add(capture(Field.UNNAMED, item));
            }
        } else {
            for (int i = 0, length = Array.getLength(source); i < length && hasRoomIn(items); i++) {
                items.add(capture(Field.UNNAMED, Array.get(source, i)));
            }
        }
    }

    /** Whether one more item may be added. If not, the container is marked and the caller must stop filling it. */
    boolean hasRoomIn(FieldList items) {
        if (!budget.isSpent() && (items.kind() == Kind.LIST || items.size() < budget.limits.fields())) {
            return true;
        }
        budget.markCut();
        addRest(items, "[cut]");
        return false;
    }

    static void addRest(FieldList items, String mark) {
        if (items.kind() == Kind.LIST) {
            items.add(Field.of(Field.UNNAMED, mark));
        } else {
            items.putBeside(Field.of(REST, mark));
        }
    }

    /** Starts to read a container, or returns the mark that must stand in its place. */
    @SuppressWarnings("ReferenceEquality") // equals() would recurse into the very cycle that is sought
    @Nullable
    String enter(@Nullable Object container) {
        for (int i = 0; container != null && i < open.size(); i++) {
            if (open.get(i) == container) {
                return "[circular]";
            }
        }
        if (open.size() >= budget.limits.depth()) {
            budget.markCut();
            return "[cut: nested too deeply]";
        }
        budget.chargeValue(0);
        open.add(container);
        return null;
    }

    int depth() {
        return open.size();
    }

    void leaveTo(int depth) {
        while (open.size() > depth) {
            open.remove(open.size() - 1);
        }
    }

    /** Lone surrogates are replaced here, so that keys which are unique now stay so in UTF-8. */
    static String nestedKey(@Nullable String raw) {
        String key = Limits.key(raw);
        for (int i = 0; i < key.length(); i++) {
            if (Character.isSurrogate(key.charAt(i))) {
                ByteOutput encoded = new ByteOutput();
                encoded.utf8(key);
                return encoded.toString();
            }
        }
        return key;
    }
}
