package io.flintlog.internal.values;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the collection behind {@code Collections.unmodifiableList} and its like. Every method of such a view reads the
 * collection, and reflection may not open it. Serialization is the one supported way to be shown its field.
 */
final class CollectionViews {
    private CollectionViews() {}

    static boolean isView(Class<?> type) {
        String name = type.getName();
        return name.startsWith("java.util.Collections$")
                && (name.contains("$Unmodifiable") || name.contains("$Synchronized") || name.contains("$Checked"));
    }

    /** Null if the view does not show it. */
    static @Nullable Object backing(Object view) {
        try (FieldSpy spy = new FieldSpy()) {
            spy.writeObject(view);
            return spy.found;
        } catch (IOException | RuntimeException refused) {
            return null;
        }
    }

    /** Writes nothing, and goes no further than the views themselves. */
    private static final class FieldSpy extends ObjectOutputStream {
        @Nullable
        Object found;

        FieldSpy() throws IOException {
            super(OutputStream.nullOutputStream());
            enableReplaceObject(true);
        }

        @Override
        protected @Nullable Object replaceObject(Object object) {
            if (isView(object.getClass())) {
                return object;
            }
            if (found == null && (object instanceof Collection || object instanceof Map)) {
                found = object;
            }
            return null;
        }
    }
}
