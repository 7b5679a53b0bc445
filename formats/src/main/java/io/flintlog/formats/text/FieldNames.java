package io.flintlog.formats.text;

import io.flintlog.spi.ByteOutput;
import java.util.HashMap;
import java.util.Map;

/**
 * Turns users' keys into the names that a format allows, already encoded, and keeps the names of one event unique even
 * where two keys lead to the same one. Not thread-safe.
 */
public abstract class FieldNames {
    /** Keys that never repeat cannot grow the cache past this, plus the keys of one event. */
    private static final int MAX_CACHED = 4096;

    private static final class Name {
        final String text;
        final byte[] encoded;
        long usedInEvent;
        int lastNumber;

        Name(String text, byte[] encoded) {
            this.text = text;
            this.encoded = encoded;
        }
    }

    private final Map<String, Name> byKey = new HashMap<>();
    private final Map<String, Name> byText = new HashMap<>();
    private long event;

    /** The name for a key that has no lone surrogates. It must not be one of the format's own. */
    protected abstract String nameFor(String key);

    /** Writes the name with the punctuation around it, such as {@code ,"name":}. */
    protected abstract void frame(String name, ByteOutput out);

    /** The name that the second or a later key gets when all lead to the same one. */
    protected String numbered(String name, int number) {
        return name + "_" + number;
    }

    public final void startEvent() {
        event++;
        if (byKey.size() > MAX_CACHED || byText.size() > MAX_CACHED) {
            byKey.clear();
            byText.clear();
        }
    }

    public final void write(String key, ByteOutput out) {
        Name name = byKey.get(key);
        if (name == null) {
            name = learn(key);
        }
        if (name.usedInEvent == event) {
            name = unusedVariant(name);
        }
        name.usedInEvent = event;
        name.lastNumber = 1;
        out.write(name.encoded);
    }

    private Name learn(String key) {
        ByteOutput wellFormed = new ByteOutput();
        wellFormed.utf8(key);
        Name name = intern(nameFor(wellFormed.toString()));
        byKey.put(key, name);
        return name;
    }

    private Name unusedVariant(Name taken) {
        Name variant;
        do {
            variant = intern(numbered(taken.text, ++taken.lastNumber));
        } while (variant.usedInEvent == event);
        return variant;
    }

    private Name intern(String text) {
        Name name = byText.get(text);
        if (name == null) {
            ByteOutput encoded = new ByteOutput();
            frame(text, encoded);
            name = new Name(text, encoded.toByteArray());
            byText.put(text, name);
        }
        return name;
    }
}
