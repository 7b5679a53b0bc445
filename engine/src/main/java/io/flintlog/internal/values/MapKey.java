package io.flintlog.internal.values;

import io.flintlog.Loggable;
import io.flintlog.internal.event.Field;
import io.flintlog.internal.event.FieldList;
import io.flintlog.internal.event.MessageText;
import io.flintlog.internal.event.RenamedField;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The key of a map, as text. That is its {@code toString()}, unless this could show what Jackson or a
 * {@link Loggable} hides.
 *
 * @param properties if the key is a bean or a container, what is in it, so that {@code redact.keys} can look there
 */
record MapKey(String text, @Nullable FieldList properties) {
    static MapKey named(@Nullable String name, Budget budget) {
        return new MapKey(budget.nestedKey(name), null);
    }

    static MapKey of(@Nullable Object key, ValueCapture capture) {
        if (key == null || key instanceof String) {
            return named((String) key, capture.budget);
        }
        try {
            return ofObject(key, capture);
        } catch (Throwable failure) {
            return named(UserCode.placeholder("key", failure), capture.budget);
        }
    }

    private static MapKey ofObject(Object key, ValueCapture capture) {
        boolean isArray = key.getClass().isArray();
        if (!isArray && !(capture.readsBeans() && hasInside(key))) {
            return named(Printable.of(key).toString(), capture.budget);
        }
        Field frozen = capture.capture(Field.UNNAMED, key);
        FieldList properties = frozen.value instanceof FieldList list ? list : null;
        boolean usesOwnText = properties != null && !isArray && !mayHideSomething(key);
        return new MapKey(capture.budget.nestedKey(usesOwnText ? key.toString() : MessageText.of(frozen)), properties);
    }

    private static boolean hasInside(Object key) {
        if (key instanceof Collection
                || key instanceof Map
                || key instanceof Map.Entry
                || key instanceof Optional
                || key instanceof AtomicReference
                || key instanceof AtomicReferenceArray
                || key instanceof Loggable) {
            return true;
        }
        return !(key instanceof Enum)
                && !(key instanceof CharSequence)
                && !Types.isOpaque(key.getClass())
                && BeanTypes.hasProperties(key.getClass());
    }

    static boolean mayHideSomething(Object key) {
        return ObjectGraph.search(
                        key,
                        part -> LazyData.isUnloaded(part)
                                || part instanceof Loggable
                                || (!(part instanceof Enum) && BeanTypes.isAnnotated(part.getClass())),
                        part -> !(part instanceof Enum) && !Types.isOpaque(part.getClass()))
                != ObjectGraph.Result.NOT_FOUND;
    }

    /** The field, which has this key's text, with the key's properties added. */
    Field attachTo(Field field) {
        return properties == null ? field : new RenamedField(text, field, text, properties);
    }
}
