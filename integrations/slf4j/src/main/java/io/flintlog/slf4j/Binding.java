package io.flintlog.slf4j;

import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.spi.MDCAdapter;

/**
 * What SLF4J 2's provider and SLF4J 1.7's binders both hand out. Some libraries call a binder themselves, whatever the
 * version. Nothing that is reached from here under 1.7 may name a type that came with SLF4J 2.
 */
public final class Binding {
    private static final Loggers LOGGERS = new Loggers();
    private static final IMarkerFactory MARKERS = new BasicMarkerFactory();
    private static final MDCAdapter MDC = new ContextMdc();
    private static final AtomicBoolean CHECKED = new AtomicBoolean();

    private Binding() {}

    public static ILoggerFactory loggers() {
        return LOGGERS;
    }

    public static IMarkerFactory markers() {
        return MARKERS;
    }

    public static MDCAdapter mdc() {
        return MDC;
    }

    /** The engine starts with the first event, so that the application can still call {@code init()} before it. */
    public static void initialize() {

        JulBridge.awaitEngine();
        if (!CHECKED.getAndSet(true)) {
            LogstashFields.prepare();
            UnbridgedApis.report();
        }
    }
}
