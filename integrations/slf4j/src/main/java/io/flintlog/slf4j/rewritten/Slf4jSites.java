package io.flintlog.slf4j.rewritten;

import io.flintlog.slf4j.SiteAware;
import io.flintlog.slf4j.Slf4jEventBuilder;
import org.slf4j.Logger;
import org.slf4j.spi.LoggingEventBuilder;

/** Stands before a call to SLF4J, and gives its receiver the call site. Those of other providers pass unchanged. */
public final class Slf4jSites {
    private Slf4jSites() {}

    /** The logger on which to make the call. */
    public static Logger at(Logger logger, String site) {
        return logger instanceof SiteAware ours ? ours.at(site) : logger;
    }

    /** The builder on which to make the call. */
    public static LoggingEventBuilder at(LoggingEventBuilder builder, String site) {
        if (builder instanceof Slf4jEventBuilder ours) {
            ours.setSite(site);
        }
        return builder;
    }
}
