package io.flintlog;

/** The lifetime of a field from {@link Log#context}. */
public interface Scope extends AutoCloseable {
    /** Removes the field. Scopes may be closed in any order, from any thread, and more than once. */
    @Override
    void close();
}
