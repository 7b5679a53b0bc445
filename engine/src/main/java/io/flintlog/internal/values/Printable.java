package io.flintlog.internal.values;

import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Prepares a value for code that will print it, such as SLF4J's formatter, so that printing loads nothing lazy. */
public final class Printable {
    private final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>());

    private Printable() {}

    /** The value itself or, if it is or contains unloaded data, a copy that prints a mark in that place. */
    public static Object of(Object value) {
        if (LazyData.isUnloaded(value)) {
            return LazyData.NOT_LOADED;
        }
        return LazyData.isPossible() && isContainer(value) ? new Printable().copyIfNeeded(value) : value;
    }

    private static boolean isContainer(Object value) {
        return value instanceof Object[]
                || ((Types.isJdk(value.getClass()) || LazyData.isCollection(value.getClass()))
                        && (value instanceof Collection
                                || value instanceof Map
                                || value instanceof Map.Entry
                                || value instanceof Optional
                                || value instanceof AtomicReference));
    }

    private @Nullable Object item(@Nullable Object value) {
        if (value == null) {
            return null;
        }
        if (LazyData.isUnloaded(value)) {
            return LazyData.NOT_LOADED;
        }
        return isContainer(value) ? copyIfNeeded(value) : value;
    }

    private Object copyIfNeeded(Object container) {
        if (ObjectGraph.search(container, LazyData::isUnloaded, bean -> false) != ObjectGraph.Result.FOUND) {
            return container;
        }
        if (!open.add(container)) {
            return ValueCapture.CIRCULAR;
        }
        Object copy = copy(container);
        open.remove(container);
        return copy;
    }

    private Object copy(Object container) {
        if (container instanceof Object[] array) {
            return items(Arrays.asList(array)).toArray();
        }
        if (container instanceof Collection<?> collection) {
            return items(collection);
        }
        if (container instanceof Map<?, ?> map) {
            // Each key is wrapped, so that two keys with the same mark stay apart.
            Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
            map.forEach((key, value) -> copy.put(new AtomicReference<>(item(key)), item(value)));
            return copy;
        }
        if (container instanceof Map.Entry<?, ?> entry) {
            return new AbstractMap.SimpleEntry<>(item(entry.getKey()), item(entry.getValue()));
        }
        return container instanceof Optional<?> optional
                ? Optional.ofNullable(item(optional.orElse(null)))
                : new AtomicReference<>(item(((AtomicReference<?>) container).get()));
    }

    private List<@Nullable Object> items(Collection<?> source) {
        List<@Nullable Object> copy = new ArrayList<>();
        for (Object value : source) {
            copy.add(item(value));
        }
        return copy;
    }
}
