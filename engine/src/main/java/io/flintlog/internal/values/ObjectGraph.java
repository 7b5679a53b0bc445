package io.flintlog.internal.values;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Searches what an object refers to, through fields and containers. It calls no getter and no toString(). */
final class ObjectGraph {
    private static final int MAX_STEPS = 10_000;

    private static volatile @Nullable FieldsByClass fieldsByClass;

    enum Result {
        FOUND,
        NOT_FOUND,
        TOO_LARGE
    }

    private ObjectGraph() {}

    /**
     * Looks for an object that is wanted, the root included. An object is tested before it is opened, so a test for
     * unloaded data keeps the search from loading it.
     *
     * @param opens the objects whose fields are followed; the JDK's containers and Hibernate's always are
     */
    static Result search(Object root, Predicate<Object> wanted, Predicate<Object> opens) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>(4));
        Queue<Object> waiting = new ArrayDeque<>(List.of(root));
        if (wanted.test(root)) {
            return Result.FOUND;
        }
        int steps = 0;
        for (Object next = waiting.poll(); next != null; next = waiting.poll()) {
            for (Object child : children(next, opens)) {
                if (++steps > MAX_STEPS) {
                    return Result.TOO_LARGE;
                }
                if (child != null && !(child instanceof String) && !(child instanceof Number) && seen.add(child)) {
                    if (wanted.test(child)) {
                        return Result.FOUND;
                    }
                    waiting.add(child);
                }
            }
        }
        return Result.NOT_FOUND;
    }

    private static Iterable<?> children(Object value, Predicate<Object> opens) {
        Class<?> type = value.getClass();
        if (value instanceof Object[] array) {
            return Arrays.asList(array);
        }
        if (LazyData.isProxy(type)) {
            return List.of(LazyData.target(value));
        }
        if (Types.isJdk(type) || LazyData.isCollection(type)) {
            return contents(value);
        }
        List<@Nullable Object> children = new ArrayList<>();
        if (opens.test(value)) {
            for (Field field : fieldsOf(type)) {
                children.add(read(field, value));
            }
        }
        return children;
    }

    private static Iterable<?> contents(Object value) {
        if (value instanceof Collection<?> collection) {
            return collection;
        }
        if (value instanceof Map<?, ?> map) {
            return List.of(map.keySet(), map.values());
        }
        if (value instanceof Map.Entry<?, ?> entry) {
            return Arrays.asList(entry.getKey(), entry.getValue());
        }
        if (value instanceof Optional<?> optional) {
            return Collections.singleton(optional.orElse(null));
        }
        if (value instanceof AtomicReferenceArray<?> array) {
            return IntStream.range(0, array.length()).mapToObj(array::get).toList();
        }
        return value instanceof AtomicReference<?> reference ? Collections.singleton(reference.get()) : List.of();
    }

    /** The instance fields that can be read, apart from those that the JDK declares. */
    static List<Field> fieldsOf(Class<?> type) {
        return fieldsByClass().get(type);
    }

    /** The field is one of {@link #fieldsOf}. */
    static @Nullable Object read(Field field, Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private static FieldsByClass fieldsByClass() {
        FieldsByClass known = fieldsByClass;
        if (known == null) {
            known = new FieldsByClass();
            fieldsByClass = known;
        }
        return known;
    }

    private static final class FieldsByClass extends ClassValue<List<Field>> {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            List<Field> fields = new ArrayList<>();
            for (Class<?> owner = type; owner != null && !Types.isJdk(owner); owner = owner.getSuperclass()) {
                for (Field field : owner.getDeclaredFields()) {
                    if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic() && field.trySetAccessible()) {
                        fields.add(field);
                    }
                }
            }
            return fields;
        }
    }
}
