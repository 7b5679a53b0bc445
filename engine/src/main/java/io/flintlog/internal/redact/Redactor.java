package io.flintlog.internal.redact;

import io.flintlog.internal.config.Configuration;
import io.flintlog.internal.event.CapturedMarker;
import io.flintlog.internal.event.CapturedThrowable;
import io.flintlog.internal.event.Field;
import io.flintlog.internal.event.FieldList;
import io.flintlog.internal.event.Limits;
import io.flintlog.internal.event.MessageText;
import io.flintlog.spi.Settings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Replaces the values of secret keys, and the text that matches a pattern. One thread at a time may use it. */
public final class Redactor {
    static final String MARK = "[REDACTED]";

    private static final int REMEMBERED_KEYS = 256;

    /** @param redacted the key without what the patterns find in it; null if they find nothing */
    private record KnownKey(
            String key, SecretKeys.Match match, @Nullable String redacted) {}

    private final SecretKeys keys;
    private final TextRedaction patterns;
    private final Redactor byKeyOnly;

    /** By hash. The same few keys come back in every event. */
    private final @Nullable KnownKey[] knownKeys = new KnownKey[REMEMBERED_KEYS];

    Redactor(SecretKeys keys, TextRedaction patterns) {
        this.keys = keys;
        this.patterns = patterns;
        this.byKeyOnly = patterns.isEmpty() ? this : new Redactor(keys, TextRedaction.NONE);
    }

    /** Reads the {@code redact.*} keys; null if they ask for nothing. */
    public static @Nullable Redactor read(Configuration configuration) {
        Settings settings = configuration.settings("redact.");
        String keyList = settings.text("keys");
        String patternList = settings.text("patterns");
        if (keyList == null && patternList == null) {
            return null;
        }
        return new Redactor(
                new SecretKeys(keyList == null ? "" : keyList),
                TextRedaction.parse(patternList == null ? "" : patternList, configuration));
    }

    /** Whether any pattern is set. */
    public boolean readsText() {
        return !patterns.isEmpty();
    }

    /** The text without its matches: the same object if it has none. Any thread may call this. */
    public CharSequence text(CharSequence text) {
        return patterns.apply(text);
    }

    /** By key alone: the patterns read the finished message, since a secret may lie across several of its parts. */
    public void arguments(FieldList own) {
        byKeyOnly.fields(own);
    }

    /** Redacts a list that the caller owns. What is nested in it may be shared, and is copied before any change. */
    public void fields(FieldList own) {
        redact(own, List.of(), true);
    }

    /** The exceptions, with their text redacted. */
    public List<CapturedThrowable> failure(List<CapturedThrowable> links) {
        List<CapturedThrowable> clean = new ArrayList<>(links.size());
        for (CapturedThrowable link : links) {
            clean.add(link.withText(part -> text(part).toString()));
        }
        return clean;
    }

    /** The markers, with their names redacted. */
    public List<CapturedMarker> markers(List<CapturedMarker> markers) {
        List<CapturedMarker> clean = new ArrayList<>(markers.size());
        for (CapturedMarker marker : markers) {
            clean.add(new CapturedMarker(text(marker.name()).toString(), markers(marker.references())));
        }
        return clean;
    }

    /**
     * The redacted list, or null if it has no secret. Everything is decided by the keys as they were given, and only then
     * are keys changed: {@code password_2} would no longer match.
     */
    private @Nullable FieldList redact(FieldList values, List<String> unfinished, boolean inPlace) {
        FieldList changed = null;
        @Nullable String[] newKeys = null;
        for (int i = 0; i < values.size(); i++) {
            KnownKey key = lookUp(values.givenKey(i));
            String newKey = redactedKey(key, values.keyProperties(i));
            SecretKeys.Match match = unfinished.isEmpty() ? key.match() : keys.match(key.key(), unfinished);
            Object newValue = match.isSecret() ? MARK : redactedValue(values, i, match.unfinished());
            if (newKey == null && newValue == null) {
                continue;
            }
            if (changed == null) {
                changed = inPlace ? values : values.copy();
            }
            if (newValue != null) {
                changed.replace(i, newValue);
            }
            if (newKey != null) {
                newKeys = newKeys == null ? new String[values.size()] : newKeys;
                newKeys[i] = newKey;
            }
        }
        if (changed != null && newKeys != null) {
            changed.rename(newKeys);
        }
        return changed;
    }

    /** A key that was a bean shows its properties through toString(). If one is secret, it is printed anew. */
    private @Nullable String redactedKey(KnownKey key, @Nullable FieldList properties) {
        FieldList clean = properties == null ? null : redact(properties, List.of(), false);
        return clean == null ? key.redacted() : Limits.key(MessageText.of(Field.of(Field.UNNAMED, clean)));
    }

    /** What must stand for a value, or null if it may stay. */
    private @Nullable Object redactedValue(FieldList values, int index, List<String> unfinished) {
        return switch (values.kind(index)) {
            case MAP, LIST -> redact(values.nested(index), unfinished, false);
            case TEXT -> readsText() ? patterns.inText(values.text(index)) : null;
            case LONG -> patterns.inNumber(values.asLong(index));
            case DOUBLE -> patterns.inNumber(values.asDouble(index));
            case DECIMAL -> readsText() ? patterns.inDecimal(values.text(index).toString()) : null;
            case NULL, BOOLEAN, BYTES -> null;
        };
    }

    private KnownKey lookUp(String key) {
        int slot = key.hashCode() & (REMEMBERED_KEYS - 1);
        KnownKey known = knownKeys[slot];
        if (known == null || !known.key().equals(key)) {
            known = new KnownKey(key, keys.match(key, List.of()), patterns.inText(key));
            knownKeys[slot] = known;
        }
        return known;
    }
}
