package io.flintlog.internal.values;

import java.io.IOException;

/** One major version of Jackson, set up to write into a {@link FieldTree}. Thread-safe. */
interface BeanReader {
    void read(Object bean, FieldTree tree) throws IOException;

    /** Whether the application's mapper has its own way to write a class in which Flintlog sees no properties. */
    boolean hasOwnWayFor(Class<?> type);
}
