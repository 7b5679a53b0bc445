package io.flintlog.slf4j;

import org.jspecify.annotations.Nullable;

/** Looks for the classes of libraries that may be absent, without initialising them. */
final class Classes {
    private Classes() {}

    static @Nullable Class<?> find(String name) {
        return find(name, Classes.class);
    }

    static @Nullable Class<?> find(String name, Class<?> seenFrom) {
        try {
            return Class.forName(name, false, seenFrom.getClassLoader());
        } catch (ClassNotFoundException | LinkageError absent) {
            return null;
        }
    }
}
