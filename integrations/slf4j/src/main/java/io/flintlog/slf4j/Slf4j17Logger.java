package io.flintlog.slf4j;

import io.flintlog.Level;
import io.flintlog.internal.caller.Firing;
import io.flintlog.internal.caller.OpenEvent;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;
import org.slf4j.event.LoggingEvent;
import org.slf4j.spi.LocationAwareLogger;

/** A logger for SLF4J 1.7. */
public sealed class Slf4j17Logger extends Slf4j17Overloads implements LocationAwareLogger, SiteAware, Serializable {
    private static final long serialVersionUID = 1L;

    private static final boolean REPLAYS = Classes.find("org.slf4j.event.LoggingEvent", Logger.class) != null;

    private final String name;
    final transient Component component;
    private final transient @Nullable String site;

    private Slf4j17Logger(String name, Component component, @Nullable String site) {
        this.name = name;
        this.component = component;
        this.site = site;
    }

    static Logger named(String name) {
        return REPLAYS ? new Replaying(name) : new Slf4j17Logger(name, Slf4jValues.component(name), null);
    }

    @Override
    public Logger at(String callSite) {
        return new Slf4j17Logger(name, component, callSite);
    }

    @Override
    public String getName() {
        return name;
    }

    @Override
    boolean isEnabled(Level level) {
        return component.isEnabled(level);
    }

    @Override
    void write(
            Level level,
            @Nullable Marker marker,
            @Nullable String message,
            @Nullable Object @Nullable [] arguments,
            @Nullable Throwable cause) {
        OpenEvent event = component.start(level, message);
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

    final Object readResolve() {
        return LoggerFactory.getLogger(name);
    }

    /** For 1.7.15 and later, which hold back events during their start. SLF4J finds the method by reflection. */
    public static final class Replaying extends Slf4j17Logger {
        private static final long serialVersionUID = 1L;

        private Replaying(String name) {
            super(name, Slf4jValues.component(name), null);
        }

        public void log(LoggingEvent early) throws ReflectiveOperationException {
            OpenEvent event = component.start(Slf4jValues.level(early.getLevel().toInt()), early.getMessage());
            if (event != null) {
                // SLF4J 2, which this is compiled against, no longer has the method.
                Marker marker =
                        (Marker) LoggingEvent.class.getMethod("getMarker").invoke(early);
                Slf4jValues.addCall(event, marker, early.getArgumentArray(), early.getThrowable());
                Slf4jValues.replay(event, early.getThreadName(), early.getTimeStamp());
            }
        }
    }
}
