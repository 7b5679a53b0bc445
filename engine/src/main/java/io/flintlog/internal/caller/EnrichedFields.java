package io.flintlog.internal.caller;

import io.flintlog.FieldWriter;
import io.flintlog.internal.event.Limits;
import org.jspecify.annotations.Nullable;

/** What an enricher writes to: it adds the fields whose keys the event does not have yet. */
public final class EnrichedFields implements FieldWriter {
    /** Null once the enrichers are done: one that keeps this writer must not change what the flusher reads. */
    @Nullable
    OpenEvent event;

    EnrichedFields(OpenEvent event) {
        this.event = event;
    }

    @Override
    public FieldWriter with(@Nullable String key, long value) {
        return with(key, (Object) value);
    }

    @Override
    public FieldWriter with(@Nullable String key, double value) {
        return with(key, (Object) value);
    }

    @Override
    public FieldWriter with(@Nullable String key, float value) {
        return with(key, (Object) value);
    }

    @Override
    public FieldWriter with(@Nullable String key, char value) {
        return with(key, String.valueOf(value));
    }

    @Override
    public FieldWriter with(@Nullable String key, boolean value) {
        return with(key, (Object) value);
    }

    @Override
    public FieldWriter with(@Nullable String key, @Nullable Object value) {
        OpenEvent open = event;
        if (open != null && !open.hasField(Limits.key(key))) {
            open.addField(key, value);
        }
        return this;
    }
}
