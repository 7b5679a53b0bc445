package io.flintlog.internal.values;

import io.flintlog.Loggable;
import io.flintlog.internal.event.Field;
import io.flintlog.internal.event.FieldList;
import io.flintlog.internal.event.ObjectMode;
import io.flintlog.spi.Fields.Kind;
import java.lang.reflect.Array;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Freezes one value of any type, within a budget. To freeze is to copy into values that never change. */
public final class ValueCapture {
    static final String CIRCULAR = "[circular]";

    /** A key that stands in a map for the entries that were cut. */
    private static final String REST = "...";

    /** The usual length of a UUID or a time as text. */
    private static final int LATE_TEXT_BYTES = 36;

    /** With the above, the heap of the largest of them, a ZonedDateTime. */
    private static final int LATE_TEXT_WEIGHT = 40;

    private enum Mode {
        /** A field, with {@code objects=structure}. */
        BEANS_BY_GETTERS,

        /** A field, with {@code objects=text}. */
        BEANS_AS_TEXT,

        /** A message argument: all but maps, collections and arrays are printed as Java prints them. */
        ARGUMENT
    }

    final Budget budget;
    private final Mode mode;
    private boolean hasReadBeans;

    /** The containers that are being read, outermost first. */
    private final List<@Nullable Object> open = new ArrayList<>();

    private ValueCapture(Budget budget, Mode mode) {
        this.budget = budget;
        this.mode = mode;
    }

    /** For a field: records and beans are read as the key {@code objects} says. */
    public static ValueCapture structured(Budget budget) {
        return new ValueCapture(
                budget, budget.limits.objects() == ObjectMode.TEXT ? Mode.BEANS_AS_TEXT : Mode.BEANS_BY_GETTERS);
    }

    /** For a message argument: records and beans give their {@code toString()}. */
    public static ValueCapture textual(Budget budget) {
        return new ValueCapture(budget, Mode.ARGUMENT);
    }

    static ValueCapture withObjectsAsText(Budget budget) {
        return new ValueCapture(budget, Mode.BEANS_AS_TEXT);
    }

    boolean readsBeans() {
        return mode == Mode.BEANS_BY_GETTERS;
    }

    boolean hasReadBeans() {
        return hasReadBeans;
    }

    /** Freezes a value that comes straight from a log call. */
    public Field captureGuarded(String key, @Nullable Object value) {
        if (value == null || value instanceof String || canBePrintedLater(value)) {
            return capture(key, value);
        }
        FirstUse.ofAnyObject();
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
            return Field.of(
                    key, budget.mark(UserCode.placeholder(value.getClass().getName(), failure)));
        }
    }

    private Field convert(String key, Object value) {
        if (value instanceof String text) {
            return text(key, text);
        }
        if (value instanceof OwnText printed) {
            return text(key, printed.text());
        }
        if (value instanceof Boolean flag) {
            return Field.of(key, flag.booleanValue());
        }
        if (canBePrintedLater(value)) {
            return printedLater(key, value);
        }
        if (value instanceof Number number && !(value instanceof Loggable)) {
            Field frozen = Numbers.freeze(key, number, budget);
            return frozen != null ? frozen : ownText(key, number);
        }
        if (value instanceof byte[] bytes) {
            return Field.of(key, budget.bytes(bytes, 0, bytes.length));
        }
        if (value instanceof char[] chars) {
            return text(key, CharBuffer.wrap(chars));
        }
        // From here on the value's own methods are called, any of which could make Hibernate load it.
        return LazyData.isUnloaded(value) ? text(key, LazyData.NOT_LOADED) : loaded(key, LazyData.target(value));
    }

    private Field loaded(String key, Object value) {
        if (value instanceof Loggable) {
            return container(key, value, new FieldList(Kind.MAP));
        }
        if (value instanceof CharSequence text) {
            return text(key, text);
        }
        if (value instanceof Enum<?> constant) {
            return mode == Mode.ARGUMENT ? ownText(key, constant) : text(key, constant.name());
        }
        Class<?> type = value.getClass();
        if (value instanceof Map || value instanceof Collection || isEntry(value)) {
            // A container's own class can hide things by annotations too.
            return readsBeans() && BeanTypes.isAnnotated(type)
                    ? bean(key, value)
                    : container(key, value, listFor(value));
        }
        if (type.isArray()) {
            return container(key, value, new FieldList(Kind.LIST));
        }
        return mode == Mode.ARGUMENT ? ownText(key, value) : object(key, value);
    }

    /** Unless beans are read, an entry of the application's own class keeps its own text. */
    private boolean isEntry(Object value) {
        return value instanceof Map.Entry && (readsBeans() || Types.isJdk(value.getClass()));
    }

    private static FieldList listFor(Object container) {
        if (container instanceof Map) {
            return new FieldList(Kind.MAP);
        }
        return container instanceof Collection ? new FieldList(Kind.LIST) : FieldList.forEntry();
    }

    private Field object(String key, Object value) {
        // The toString() of these wrappers would print a bean inside by its own toString().
        if (value instanceof Optional || value instanceof AtomicReference) {
            return unwrapped(key, value);
        }
        if (value instanceof AtomicReferenceArray) {
            return container(key, value, new FieldList(Kind.LIST));
        }
        if (value instanceof Date date) {
            return printedLater(key, Dates.convert(date));
        }
        if (value instanceof Calendar calendar) {
            return printedLater(key, Dates.convert(calendar));
        }
        return readsBeans() && Beans.isBean(value.getClass(), budget.limits) ? bean(key, value) : ownText(key, value);
    }

    private Field unwrapped(String key, Object wrapper) {
        Object content = wrapper;
        for (int level = 0; level <= budget.limits.depth(); level++) {
            if (content instanceof Optional<?> optional) {
                content = optional.orElse(null);
            } else if (content instanceof AtomicReference<?> reference) {
                content = reference.get();
            } else {
                return content == null ? Field.of(key, Kind.NULL) : convert(key, content);
            }
        }
        return text(key, CIRCULAR);
    }

    private Field bean(String key, Object value) {
        FirstUse.ofBean(value.getClass());
        hasReadBeans = true;
        return Beans.capture(key, value, this);
    }

    private Field ownText(String key, Object value) {
        String text = Printable.of(value).toString();
        if (text != null) {
            return text(key, text);
        }
        // A message says "null", as Java would. A field must not claim that there was no value.
        return mode == Mode.ARGUMENT
                ? Field.of(key, Kind.NULL)
                : text(key, "[unreadable " + value.getClass().getName() + ": toString() returned null]");
    }

    /** These never change, so the flusher can print them, which saves the caller the time. */
    private static boolean canBePrintedLater(Object value) {
        return value instanceof UUID || Dates.isJavaTime(value);
    }

    private Field printedLater(String key, Object value) {
        budget.chargeValue(LATE_TEXT_BYTES);
        budget.chargeHeap(LATE_TEXT_WEIGHT);
        return Field.of(key, value);
    }

    private Field text(String key, CharSequence text) {
        return Field.of(key, budget.text(text));
    }

    private Field container(String key, Object source, FieldList items) {
        int depth = depth();
        String refusal = enter(source);
        if (refusal != null) {
            return Field.of(key, refusal);
        }
        // As with text, an oversized container leaves some room to the fields after it.
        int reserve = depth == 0 ? Math.min(budget.room() / 8, 4096) : 0;
        budget.setRoom(budget.room() - reserve);
        try {
            fill(items, source);
        } catch (Throwable failure) {
            addRest(items, UserCode.placeholder(source.getClass().getName(), failure));
        }
        budget.setRoom(budget.room() + reserve);
        budget.chargeHeap(items.grownWeight());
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
                put(items, entry);
            }
        } else if (source instanceof Collection<?> collection) {
            for (Object item : collection) {
                if (!hasRoomIn(items)) {
                    return;
                }
                items.add(capture(Field.UNNAMED, item));
            }
        } else if (source instanceof Map.Entry<?, ?> entry) {
            put(items, entry);
        } else if (source instanceof AtomicReferenceArray<?> array) {
            for (int i = 0; i < array.length() && hasRoomIn(items); i++) {
                items.add(capture(Field.UNNAMED, array.get(i)));
            }
        } else {
            for (int i = 0, length = Array.getLength(source); i < length && hasRoomIn(items); i++) {
                items.add(capture(Field.UNNAMED, Array.get(source, i)));
            }
        }
    }

    private void put(FieldList map, Map.Entry<?, ?> entry) {
        MapKey key = MapKey.of(entry.getKey(), this);
        putBeside(map, key.attachTo(capture(key.text(), entry.getValue())));
    }

    /** Different keys, such as 1 and "1", can have the same text. The later ones are numbered. */
    void putBeside(FieldList map, Field field) {
        map.putBeside(field);
        String used = map.key(map.size() - 1);
        if (used.length() != field.key.length()) {
            budget.chargeHeap(Budget.weightOf(used));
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

    /** Ends a container with a mark that stands for its missing items. */
    void addRest(FieldList items, String mark) {
        if (items.kind() == Kind.LIST) {
            items.add(Field.of(Field.UNNAMED, budget.mark(mark)));
        } else {
            putBeside(items, Field.of(REST, budget.mark(mark)));
        }
    }

    /** Starts to read a container, or returns the mark that must stand in its place. */
    @SuppressWarnings("ReferenceEquality") // equals() would follow the cycle that this looks for
    @Nullable
    String enter(@Nullable Object container) {
        for (int i = 0; container != null && i < open.size(); i++) {
            if (open.get(i) == container) {
                return CIRCULAR;
            }
        }
        if (open.size() >= budget.limits.depth()) {
            budget.markCut();
            return "[cut: nested too deeply]";
        }
        budget.chargeValue(0);
        budget.chargeHeap(FieldList.EMPTY_WEIGHT - Budget.VALUE_WEIGHT);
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
}
