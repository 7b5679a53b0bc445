package org.slf4j.impl;

import io.flintlog.slf4j.Binding;
import org.slf4j.ILoggerFactory;

/** Gives SLF4J 1.7 its loggers. */
@SuppressWarnings("deprecation") // in SLF4J 2, which this is compiled against
public final class StaticLoggerBinder implements org.slf4j.spi.LoggerFactoryBinder {
    /** SLF4J 1.6 and 1.7 both accept this. */
    public static final String REQUESTED_API_VERSION = "1.6.99";

    private static final StaticLoggerBinder SINGLETON = new StaticLoggerBinder();

    private StaticLoggerBinder() {
        Binding.initialize();
    }

    public static StaticLoggerBinder getSingleton() {
        return SINGLETON;
    }

    @Override
    public ILoggerFactory getLoggerFactory() {
        return Binding.loggers();
    }

    @Override
    public String getLoggerFactoryClassStr() {
        return Binding.loggers().getClass().getName();
    }
}
