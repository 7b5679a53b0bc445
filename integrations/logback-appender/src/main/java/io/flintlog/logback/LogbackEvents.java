package io.flintlog.logback;

import static java.util.Objects.requireNonNullElse;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import io.flintlog.Level;
import io.flintlog.internal.relay.Relay;
import io.flintlog.internal.relay.RelayedEvent;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.Marker;
import org.slf4j.event.KeyValuePair;

/** Copies Logback's events. */
final class LogbackEvents {
    private LogbackEvents() {}

    /** Whether this Logback's events have key-values and a list of markers. */
    static boolean isSupported() {
        try {
            ILoggingEvent.class.getMethod("getKeyValuePairs");
            return true;
        } catch (NoSuchMethodException older) {
            return false;
        }
    }

    static void send(ILoggingEvent source, Relay relay, boolean includeCaller) {
        String logger = Logger.ROOT_LOGGER_NAME.equals(source.getLoggerName()) ? "" : source.getLoggerName();
        relay.send(levelOf(source), logger, event -> copy(source, event, includeCaller));
    }

    private static Level levelOf(ILoggingEvent source) {
        int level = source.getLevel().toInt();
        if (level < ch.qos.logback.classic.Level.INFO_INT) {
            return level < ch.qos.logback.classic.Level.DEBUG_INT ? Level.TRACE : Level.DEBUG;
        }
        if (level < ch.qos.logback.classic.Level.WARN_INT) {
            return Level.INFO;
        }
        return level < ch.qos.logback.classic.Level.ERROR_INT ? Level.WARN : Level.ERROR;
    }

    private static void copy(ILoggingEvent source, RelayedEvent event, boolean includeCaller) {
        event.setTime(timeOf(source));
        event.setMessage(source.getMessage(), source::getFormattedMessage);
        copyCause(source.getThrowableProxy(), event);
        for (KeyValuePair pair : requireNonNullElse(source.getKeyValuePairs(), List.<KeyValuePair>of())) {
            event.addField(pair.key, pair.value);
        }
        List<Marker> markers = source.getMarkerList();
        if (markers != null) {
            event.addMarkers(markers, Marker::getName, LogbackEvents::referencesOf);
        }
        String thread = source.getThreadName();
        boolean async = !Thread.currentThread().getName().equals(thread);
        // On another thread, the stack says nothing about the call.
        boolean withCaller = async ? source.hasCallerData() : includeCaller || event.wantsCaller();
        event.setSource(
                thread,
                RelayedEvent.UNKNOWN_THREAD_ID,
                async,
                withCaller ? callerOf(source) : null,
                requireNonNullElse(source.getMDCPropertyMap(), Map.of()));
    }

    /** An event that was read from a socket, or whose time was set by hand, may have no instant or a stale one. */
    private static Instant timeOf(ILoggingEvent source) {
        Instant instant = source.getInstant();
        return instant != null && instant.toEpochMilli() == source.getTimeStamp()
                ? instant
                : Instant.ofEpochMilli(source.getTimeStamp());
    }

    @SuppressWarnings("deprecation") // applications still nest their markers
    private static Iterable<Marker> referencesOf(Marker marker) {
        return marker::iterator;
    }

    private static @Nullable StackTraceElement callerOf(ILoggingEvent source) {
        StackTraceElement[] frames = source.getCallerData();
        return frames == null || frames.length == 0 ? null : frames[0];
    }

    private static void copyCause(@Nullable IThrowableProxy cause, RelayedEvent event) {
        if (cause instanceof ThrowableProxy proxy && cause.getClass() == ThrowableProxy.class) {
            event.setCause(proxy.getThrowable());
        } else if (cause != null) {
            // It came from another process, or a subclass masks parts of it.
            List<String> lines = ThrowableProxyUtil.asString(cause).lines().toList();
            int headingLines = 0;
            while (headingLines < lines.size() && !isBelowHeading(lines.get(headingLines))) {
                headingLines++;
            }
            String frames = String.join("\n", lines.subList(headingLines, lines.size()));
            event.setCause(cause.getClassName(), cause.getMessage(), frames.isEmpty() ? null : frames);
        }
    }

    private static boolean isBelowHeading(String line) {
        return line.startsWith("\tat ") || line.startsWith("\tSuppressed: ") || line.startsWith("Caused by: ");
    }
}
