package io.flintlog.internal.event;

import org.jspecify.annotations.Nullable;

/** A field whose key was numbered, or made from an object. It keeps what the key came from, for redaction. */
public final class RenamedField extends Field {
    private final String givenKey;
    private final @Nullable FieldList keyProperties;

    /** Takes the value of the source field. */
    public RenamedField(String key, Field source, String givenKey, @Nullable FieldList keyProperties) {
        super(key, source.value, source.bits);
        this.givenKey = givenKey;
        this.keyProperties = keyProperties;
    }

    @Override
    String givenKey() {
        return givenKey;
    }

    @Override
    @Nullable
    FieldList keyProperties() {
        return keyProperties;
    }
}
