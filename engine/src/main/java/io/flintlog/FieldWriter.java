package io.flintlog;

import io.flintlog.internal.caller.EnrichedFields;
import io.flintlog.internal.values.LoggableFields;
import org.jspecify.annotations.Nullable;

/** Takes the fields of a {@link Loggable} or an enricher, as {@link EventBuilder} does. Valid only during that one call. */
public sealed interface FieldWriter permits LoggableFields, EnrichedFields {
    /** Adds a whole number. */
    FieldWriter with(@Nullable String key, long value);

    /** Adds a floating-point number. */
    FieldWriter with(@Nullable String key, double value);

    /** Adds a float by its own digits. */
    FieldWriter with(@Nullable String key, float value);

    /** Adds a character as text. */
    FieldWriter with(@Nullable String key, char value);

    /** Adds a boolean. */
    FieldWriter with(@Nullable String key, boolean value);

    /** Adds any value. */
    FieldWriter with(@Nullable String key, @Nullable Object value);
}
