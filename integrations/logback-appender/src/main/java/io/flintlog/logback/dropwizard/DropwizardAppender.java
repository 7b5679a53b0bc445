package io.flintlog.logback.dropwizard;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.core.Layout;
import ch.qos.logback.core.UnsynchronizedAppenderBase;
import io.flintlog.logback.FlintlogAppender;
import java.time.Instant;
import java.util.Map;

/** Takes both kinds of event that Dropwizard has. A request becomes an event whose message is its line in the layout. */
final class DropwizardAppender<E> extends UnsynchronizedAppenderBase<E> {
    /** As Dropwizard's classic request log calls it. */
    private static final String REQUEST_LOGGER = "http.request";

    private final FlintlogAppender flintlog;
    private final Layout<E> requestLayout;

    DropwizardAppender(FlintlogAppender flintlog, Layout<E> requestLayout) {
        this.flintlog = flintlog;
        this.requestLayout = requestLayout;
    }

    @Override
    public void start() {
        flintlog.start();
        super.start();
    }

    @Override
    protected void append(E event) {
        flintlog.doAppend(event instanceof ILoggingEvent logged ? logged : ofRequest(event));
    }

    private ILoggingEvent ofRequest(E request) {
        LoggingEvent event = new LoggingEvent();
        event.setInstant(Instant.now());
        event.setLevel(Level.INFO);
        event.setLoggerName(REQUEST_LOGGER);
        event.setMessage(requestLayout.doLayout(request).stripTrailing());
        event.setMDCPropertyMap(Map.of());
        event.setCallerData(new StackTraceElement[0]);
        return event;
    }

    @Override
    public void stop() {
        super.stop();
        flintlog.stop();
    }
}
