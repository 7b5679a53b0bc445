package io.flintlog.slf4j;

import java.lang.reflect.Constructor;
import java.util.Map;
import org.jboss.logging.Logger;
import org.jboss.logging.LoggerProvider;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.slf4j.helpers.SubstituteLoggerFactory;

/**
 * Sends JBoss Logging to SLF4J, which by itself it chooses only if it finds Logback. The work is done by its own SLF4J
 * provider, which is not public in older versions.
 */
public final class JbossProvider implements LoggerProvider {
    private final LoggerProvider slf4j;

    /** For the service loader. If this throws, JBoss Logging goes on with its own search. */
    public JbossProvider() throws ReflectiveOperationException {
        if ("org.jboss.logmanager.LogManager".equals(System.getProperty("java.util.logging.manager"))) {
            throw new IllegalStateException("the application logs through JBoss LogManager");
        }
        // The substitute stands in while another thread starts SLF4J.
        if (!(LoggerFactory.getILoggerFactory() instanceof SubstituteLoggerFactory) && !KnownLoggers.areFlintlogs()) {
            throw new IllegalStateException("SLF4J has chosen another provider");
        }
        Constructor<? extends LoggerProvider> constructor = Class.forName(
                        "org.jboss.logging.Slf4jLoggerProvider", true, LoggerProvider.class.getClassLoader())
                .asSubclass(LoggerProvider.class)
                .getDeclaredConstructor();
        constructor.setAccessible(true);
        slf4j = constructor.newInstance();
    }

    @Override
    public Logger getLogger(String name) {
        return slf4j.getLogger(name);
    }

    @Override
    public void clearMdc() {
        slf4j.clearMdc();
    }

    @Override
    public @Nullable Object putMdc(String key, @Nullable Object value) {
        return slf4j.putMdc(key, value);
    }

    @Override
    public @Nullable Object getMdc(String key) {
        return slf4j.getMdc(key);
    }

    @Override
    public void removeMdc(String key) {
        slf4j.removeMdc(key);
    }

    @Override
    public Map<String, Object> getMdcMap() {
        return slf4j.getMdcMap();
    }

    @Override
    public void clearNdc() {
        slf4j.clearNdc();
    }

    @Override
    public @Nullable String getNdc() {
        return slf4j.getNdc();
    }

    @Override
    public int getNdcDepth() {
        return slf4j.getNdcDepth();
    }

    @Override
    public String popNdc() {
        return slf4j.popNdc();
    }

    @Override
    public String peekNdc() {
        return slf4j.peekNdc();
    }

    @Override
    public void pushNdc(String message) {
        slf4j.pushNdc(message);
    }

    @Override
    public void setNdcMaxDepth(int maxDepth) {
        slf4j.setNdcMaxDepth(maxDepth);
    }
}
