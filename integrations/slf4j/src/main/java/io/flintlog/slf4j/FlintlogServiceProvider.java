package io.flintlog.slf4j;

import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/** The SLF4J provider. Where there are several, {@code -Dslf4j.provider} with this class's name chooses it. */
public final class FlintlogServiceProvider implements SLF4JServiceProvider {
    /** For the service loader. */
    public FlintlogServiceProvider() {}

    @Override
    public ILoggerFactory getLoggerFactory() {
        return Binding.loggers();
    }

    @Override
    public IMarkerFactory getMarkerFactory() {
        return Binding.markers();
    }

    @Override
    public MDCAdapter getMDCAdapter() {
        return Binding.mdc();
    }

    @Override
    public String getRequestedApiVersion() {
        return "2.0.99";
    }

    /** The engine starts with the first event, so that the application can still call {@code init()} before it. */
    @Override
    public void initialize() {
        Binding.initialize();
    }
}
