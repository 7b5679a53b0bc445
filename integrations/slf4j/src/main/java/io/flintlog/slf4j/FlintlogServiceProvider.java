package io.flintlog.slf4j;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/** The SLF4J provider. Where there are several, {@code -Dslf4j.provider} with this class's name chooses it. */
public final class FlintlogServiceProvider implements SLF4JServiceProvider {
    private final ILoggerFactory loggers = new Loggers();
    private final IMarkerFactory markers = new BasicMarkerFactory();
    private final MDCAdapter mdc = new ContextMdc();

    /** For the service loader. */
    public FlintlogServiceProvider() {}

    static final class Loggers implements ILoggerFactory {
        private final Map<String, Slf4jLogger> byName = new ConcurrentHashMap<>();

        @Override
        public org.slf4j.Logger getLogger(String name) {
            Slf4jLogger known = byName.get(name);
            if (known != null) {
                return known;
            }
            Slf4jLogger made = new Slf4jLogger(name);
            return Objects.requireNonNullElse(byName.putIfAbsent(name, made), made);
        }

        Set<String> names() {
            return Set.copyOf(byName.keySet());
        }
    }

    @Override
    public ILoggerFactory getLoggerFactory() {
        return loggers;
    }

    @Override
    public IMarkerFactory getMarkerFactory() {
        return markers;
    }

    @Override
    public MDCAdapter getMDCAdapter() {
        return mdc;
    }

    @Override
    public String getRequestedApiVersion() {
        return "2.0.99";
    }

    /** The engine starts with the first event, so that the application can still call {@code init()} before it. */
    @Override
    public void initialize() {
        JulBridge.awaitEngine();
    }
}
