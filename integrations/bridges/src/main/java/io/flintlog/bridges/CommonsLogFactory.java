package io.flintlog.bridges;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** Sends Commons Logging to SLF4J. By itself it prefers Log4j 1 or 2, if it finds even their APIs. */
public final class CommonsLogFactory extends LogFactory {
    private final Map<String, Object> attributes = new ConcurrentHashMap<>();

    /** From version 1.3, Commons Logging has an adapter of its own. With it, events are as they were under Logback. */
    private final @Nullable LogFactory builtIn = builtIn();

    /** For Commons Logging's search. */
    public CommonsLogFactory() {}

    private static @Nullable LogFactory builtIn() {
        try {
            return Class.forName(
                            "org.apache.commons.logging.impl.Slf4jLogFactory", true, LogFactory.class.getClassLoader())
                    .asSubclass(LogFactory.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError olderVersion) {
            return null;
        }
    }

    @Override
    public Log getInstance(Class<?> type) {
        return getInstance(type.getName());
    }

    @Override
    public Log getInstance(String name) {
        return builtIn != null ? builtIn.getInstance(name) : new CommonsLog(name);
    }

    @Override
    public @Nullable Object getAttribute(String name) {
        return attributes.get(name);
    }

    @Override
    public String[] getAttributeNames() {
        return attributes.keySet().toArray(new String[0]);
    }

    @Override
    public void setAttribute(String name, @Nullable Object value) {
        if (value == null) {
            attributes.remove(name);
        } else {
            attributes.put(name, value);
        }
    }

    @Override
    public void removeAttribute(String name) {
        attributes.remove(name);
    }

    @Override
    public void release() {
        // The loggers are SLF4J's, and outlive this factory.
    }
}
