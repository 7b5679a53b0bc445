package io.flintlog.internal.values;

import io.flintlog.FieldWriter;
import io.flintlog.Loggable;
import io.flintlog.internal.event.Field;
import io.flintlog.internal.event.FieldList;
import org.jspecify.annotations.Nullable;

/** Collects what one {@link Loggable} writes. */
public final class LoggableFields implements FieldWriter {
    private final FieldList fields;
    private final ValueCapture capture;
    private boolean closed;

    private LoggableFields(FieldList fields, ValueCapture capture) {
        this.fields = fields;
        this.capture = capture;
    }

    static void collect(Loggable source, FieldList fields, ValueCapture capture) {
        LoggableFields writer = new LoggableFields(fields, capture);
        try {
            source.writeTo(writer);
        } finally {
            // If the application keeps the writer, it must not be able to change what the flusher reads.
            writer.closed = true;
        }
    }

    @Override
    public FieldWriter with(@Nullable String key, long value) {
        return isOpen() ? primitive(Field.of(capture.budget.nestedKey(key), value)) : this;
    }

    @Override
    public FieldWriter with(@Nullable String key, double value) {
        return isOpen() ? primitive(Field.of(capture.budget.nestedKey(key), value)) : this;
    }

    @Override
    public FieldWriter with(@Nullable String key, float value) {
        return with(key, Primitives.widen(value));
    }

    @Override
    public FieldWriter with(@Nullable String key, char value) {
        return with(key, Primitives.text(value));
    }

    @Override
    public FieldWriter with(@Nullable String key, boolean value) {
        return isOpen() ? primitive(Field.of(capture.budget.nestedKey(key), value)) : this;
    }

    @Override
    public FieldWriter with(@Nullable String key, @Nullable Object value) {
        if (value instanceof Long || value instanceof Integer) {
            return with(key, ((Number) value).longValue());
        }
        if (isOpen()) {
            fields.put(capture.capture(capture.budget.nestedKey(key), value));
        }
        return this;
    }

    private boolean isOpen() {
        closed = closed || !capture.hasRoomIn(fields);
        return !closed;
    }

    private FieldWriter primitive(Field field) {
        capture.budget.chargeValue(field.key.length());
        fields.put(field);
        return this;
    }
}
