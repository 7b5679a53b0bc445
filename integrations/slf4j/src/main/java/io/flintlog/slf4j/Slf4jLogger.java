package io.flintlog.slf4j;

import io.flintlog.Level;
import io.flintlog.internal.caller.CallSite;
import io.flintlog.internal.caller.Firing;
import io.flintlog.internal.caller.OpenEvent;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.Marker;
import org.slf4j.event.KeyValuePair;
import org.slf4j.event.LoggingEvent;
import org.slf4j.event.SubstituteLoggingEvent;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.spi.LocationAwareLogger;
import org.slf4j.spi.LoggingEventAware;
import org.slf4j.spi.LoggingEventBuilder;
import org.slf4j.spi.NOPLoggingEventBuilder;

/** A logger for SLF4J 2. It is public because SLF4J replays early events by reflection. */
public final class Slf4jLogger extends LegacyAbstractLogger
        implements LocationAwareLogger, LoggingEventAware, SiteAware, CallSite.Relay {
    private static final long serialVersionUID = 1L;

    // The superclass finds a deserialized logger again by its name.
    private final transient Component component;
    private final transient @Nullable String site;

    static Logger named(String name) {
        return new Slf4jLogger(name, Slf4jValues.component(name), null);
    }

    private Slf4jLogger(String name, Component component, @Nullable String site) {
        this.name = name;
        this.component = component;
        this.site = site;
    }

    @Override
    public Slf4jLogger at(String callSite) {
        return new Slf4jLogger(name, component, callSite);
    }

    @Override
    public boolean isTraceEnabled() {
        return component.isEnabled(Level.TRACE);
    }

    @Override
    public boolean isDebugEnabled() {
        return component.isEnabled(Level.DEBUG);
    }

    @Override
    public boolean isInfoEnabled() {
        return component.isEnabled(Level.INFO);
    }

    @Override
    public boolean isWarnEnabled() {
        return component.isEnabled(Level.WARN);
    }

    @Override
    public boolean isErrorEnabled() {
        return component.isEnabled(Level.ERROR);
    }

    @Override
    public LoggingEventBuilder makeLoggingEventBuilder(org.slf4j.event.Level level) {
        OpenEvent event = component.start(Slf4jValues.level(level.toInt()), "");
        return event == null ? NOPLoggingEventBuilder.singleton() : new Slf4jEventBuilder(event);
    }

    @Override
    protected @Nullable String getFullyQualifiedCallerName() {
        return null;
    }

    @Override
    protected void handleNormalizedLoggingCall(
            org.slf4j.event.Level level,
            @Nullable Marker marker,
            @Nullable String message,
            @Nullable Object @Nullable [] arguments,
            @Nullable Throwable cause) {
        // Not by way of log(): one more frame would double the cost of finding the call site.
        OpenEvent event = component.start(Slf4jValues.level(level.toInt()), message);
        if (event != null) {
            Slf4jValues.addCall(event, marker, arguments, cause);
            Firing.fire(event, site, null);
        }
    }

    @Override
    public void log(
            @Nullable Marker marker,
            @Nullable String boundary,
            int level,
            @Nullable String message,
            @Nullable Object @Nullable [] arguments,
            @Nullable Throwable cause) {
        OpenEvent event = component.start(Slf4jValues.level(level), message);
        if (event != null) {
            Slf4jValues.addCall(event, marker, arguments, cause);
            Firing.fire(event, site, boundary);
        }
    }

    @Override
    public void log(LoggingEvent source) {
        OpenEvent event = component.start(Slf4jValues.level(source.getLevel().toInt()), source.getMessage());
        if (event == null) {
            return;
        }
        Slf4jValues.addArguments(event, source.getArgumentArray(), source.getThrowable());
        if (source.getKeyValuePairs() != null) {
            for (KeyValuePair pair : source.getKeyValuePairs()) {
                event.addField(pair.key, pair.value);
            }
        }
        if (source.getMarkers() != null) {
            Markers.add(event, source.getMarkers());
        }
        if (source instanceof SubstituteLoggingEvent) {
            Slf4jValues.replay(event, source.getThreadName(), source.getTimeStamp());
        } else {
            Firing.fire(event, null, source.getCallerBoundary());
        }
    }
}
