package io.flintlog.internal.values;

import java.io.IOException;

/** One major version of Jackson, set up to write into a {@link FieldTree}. Thread-safe. */
interface BeanReader {
    void read(Object bean, FieldTree tree) throws IOException;
}
