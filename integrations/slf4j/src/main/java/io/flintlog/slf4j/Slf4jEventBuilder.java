package io.flintlog.slf4j;

import io.flintlog.internal.caller.CallSite;
import io.flintlog.internal.caller.Firing;
import io.flintlog.internal.caller.OpenEvent;
import io.flintlog.internal.values.LazyValue;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.spi.CallerBoundaryAware;
import org.slf4j.spi.LoggingEventBuilder;

/** SLF4J's fluent API, writing straight into an event. */
public final class Slf4jEventBuilder implements LoggingEventBuilder, CallerBoundaryAware, CallSite.Relay {
    private final OpenEvent event;
    private @Nullable String message;
    private @Nullable Throwable cause;

    /** An exception given as an argument: it is the cause unless another argument, or a cause, follows. */
    private @Nullable Throwable heldBack;

    private @Nullable List<@Nullable Marker> markers;
    private @Nullable String boundary;
    private @Nullable String site;

    Slf4jEventBuilder(OpenEvent event) {
        this.event = event;
    }

    public void setSite(String callSite) {
        site = callSite;
    }

    @Override
    public void setCallerBoundary(@Nullable String className) {
        boundary = className;
    }

    @Override
    public LoggingEventBuilder setCause(@Nullable Throwable failure) {
        cause = failure;
        return this;
    }

    @Override
    public LoggingEventBuilder addMarker(@Nullable Marker marker) {
        if (markers == null) {
            markers = new ArrayList<>(2);
        }
        markers.add(marker);
        return this;
    }

    @Override
    public LoggingEventBuilder addArgument(@Nullable Object value) {
        releaseHeldBack();
        if (value instanceof Throwable failure) {
            heldBack = failure;
        } else {
            Slf4jValues.addArgument(event, value);
        }
        return this;
    }

    private void releaseHeldBack() {
        if (heldBack != null) {
            Slf4jValues.addArgument(event, heldBack);
            heldBack = null;
        }
    }

    @Override
    public LoggingEventBuilder addArgument(@Nullable Supplier<?> value) {
        return addArgument(LazyValue.of(value));
    }

    @Override
    public LoggingEventBuilder addKeyValue(@Nullable String key, @Nullable Object value) {
        event.addField(key, value);
        return this;
    }

    @Override
    public LoggingEventBuilder addKeyValue(@Nullable String key, @Nullable Supplier<Object> value) {
        return addKeyValue(key, LazyValue.of(value));
    }

    @Override
    public LoggingEventBuilder setMessage(@Nullable String text) {
        message = text;
        return this;
    }

    @Override
    public LoggingEventBuilder setMessage(@Nullable Supplier<String> text) {
        return setMessage(String.valueOf(LazyValue.of(text)));
    }

    @Override
    public void log() {
        if (cause != null) {
            releaseHeldBack();
        }
        event.setMessage(message);
        event.setCause(cause != null ? cause : heldBack);
        if (markers != null) {
            Markers.add(event, markers);
        }
        Firing.fire(event, boundary == null ? site : null, boundary);
    }

    @Override
    public void log(@Nullable String text) {
        setMessage(text).log();
    }

    @Override
    public void log(@Nullable String text, @Nullable Object argument) {
        addArgument(argument).log(text);
    }

    @Override
    public void log(@Nullable String text, @Nullable Object first, @Nullable Object second) {
        addArgument(first).addArgument(second).log(text);
    }

    @Override
    public void log(@Nullable String text, @Nullable Object @Nullable ... arguments) {
        for (int i = 0; arguments != null && i < arguments.length; i++) {
            LoggingEventBuilder unused = addArgument(arguments[i]);
        }
        log(text);
    }

    @Override
    public void log(@Nullable Supplier<String> text) {
        setMessage(text).log();
    }
}
