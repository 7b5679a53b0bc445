package io.flintlog;

import io.flintlog.internal.caller.DisabledEvent;
import io.flintlog.internal.caller.OpenEvent;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Builds one event, until {@link #fire()}. It belongs to one thread and fires once; later calls do nothing.
 *
 * <p>Values are those at the time of the call. No method throws: a value that cannot be read becomes a placeholder,
 * and one past a limit is cut with a mark. For a repeated key the last value wins, over bound fields and context too.
 */
public sealed interface EventBuilder permits OpenEvent, DisabledEvent {
    /** Names the part of the application that logs the event. The level set for that component then applies. */
    @CheckReturnValue
    EventBuilder component(@Nullable String component);

    /** Adds a whole number. */
    @CheckReturnValue
    EventBuilder with(@Nullable String key, long value);

    /** Adds a floating-point number. */
    @CheckReturnValue
    EventBuilder with(@Nullable String key, double value);

    /** Adds a float by its own digits: {@code 0.1f} is logged as {@code 0.1}. */
    @CheckReturnValue
    EventBuilder with(@Nullable String key, float value);

    /** Adds a character as text. */
    @CheckReturnValue
    EventBuilder with(@Nullable String key, char value);

    /** Adds a boolean. */
    @CheckReturnValue
    EventBuilder with(@Nullable String key, boolean value);

    /** Adds text. */
    @CheckReturnValue
    EventBuilder with(@Nullable String key, @Nullable CharSequence value);

    /**
     * Adds any value. A {@code byte[]} stays binary; maps, collections, arrays and {@link Loggable} objects keep their
     * structure; records and beans are read by Jackson, or by {@code toString()} with {@code objects=text}. If Jackson
     * fails, the value is a placeholder. An object with no properties gives its {@code toString()}.
     */
    @CheckReturnValue
    EventBuilder with(@Nullable String key, @Nullable Object value);

    /** Adds a value that is computed in {@link #fire()}, on this thread, and only if the event is enabled. */
    @CheckReturnValue
    EventBuilder withLazy(@Nullable String key, @Nullable Supplier<?> value);

    /** Attaches an exception, with its causes, suppressed exceptions and SQL chain. */
    @CheckReturnValue
    EventBuilder cause(@Nullable Throwable cause);

    /**
     * Ties the event to a span, by W3C ids of 32 and 16 hex digits. An id of another form is kept as a plain field.
     */
    @CheckReturnValue
    EventBuilder trace(@Nullable String traceId, @Nullable String spanId);

    /** Ties the event to the span of a W3C {@code traceparent} header. One that is not valid is kept as a plain field. */
    @CheckReturnValue
    EventBuilder traceparent(@Nullable String header);

    /**
     * Sets the time, for an event that happened before it is logged. One outside the years 1970 to 2261 is kept as the
     * field {@code time}.
     */
    @CheckReturnValue
    EventBuilder time(@Nullable Instant time);

    /** Writes this event in another format on console, file and stream sinks. */
    @CheckReturnValue
    EventBuilder format(@Nullable LogFormat format);

    /**
     * Lets this call site log once per interval at most. The next event that it logs has the field {@code skipped}, the
     * number of calls left out since the last.
     */
    @CheckReturnValue
    EventBuilder atMostEvery(@Nullable Duration interval);

    /** Lets this call site log its first call and then every n-th, with {@code skipped} as above. */
    @CheckReturnValue
    EventBuilder every(int calls);

    /** Hands the event to the engine. */
    void fire();
}
