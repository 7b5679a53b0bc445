package io.flintlog.internal.redact;

import io.flintlog.internal.config.Configuration;
import io.flintlog.internal.event.CapturedThrowable;
import io.flintlog.internal.event.FieldList;
import io.flintlog.spi.Fields;
import io.flintlog.spi.Settings;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Replaces the values of secret keys, and the text that matches a pattern. One thread at a time may use it. */
public final class Redactor {
    static final String MARK = "[REDACTED]";

    private static final int REMEMBERED_KEYS = 256;

    /** Card numbers are this long, whereas most ids and times are shorter or longer. */
    private static final long LEAST_CARD_NUMBER = 10_000_000_000_000L;

    private static final long GREATEST_CARD_NUMBER = 9_999_999_999_999_999L;

    private final Set<String> keys;
    private final TextRedaction patterns;
    private final boolean readsText;
    private final Redactor byKeyOnly;

    /** Keys that were found harmless, by their hash. The same few come back in every event. */
    private final @Nullable String[] harmless = new String[REMEMBERED_KEYS];

    private Redactor(Set<String> keys, TextRedaction patterns) {
        this.keys = keys;
        this.patterns = patterns;
        this.readsText = !patterns.isEmpty();
        this.byKeyOnly = readsText ? new Redactor(keys, TextRedaction.NONE) : this;
    }

    /** Reads the {@code redact.*} keys; null if they ask for nothing. */
    public static @Nullable Redactor read(Configuration configuration) {
        Settings settings = configuration.settings("redact.");
        String keyList = settings.text("keys");
        String patternList = settings.text("patterns");
        if (keyList == null && patternList == null) {
            return null;
        }
        Set<String> keys = new HashSet<>();
        for (String key : keyList == null ? new String[0] : keyList.split("[,;]", -1)) {
            keys.add(fold(key));
        }
        keys.remove("");
        return new Redactor(keys, TextRedaction.parse(patternList == null ? "" : patternList, configuration));
    }

    /** Makes {@code API-Key}, {@code api_key} and {@code apiKey} the same. */
    private static String fold(String key) {
        StringBuilder folded = new StringBuilder(key.length());
        for (int i = 0; i < key.length(); i++) {
            if (Character.isLetterOrDigit(key.charAt(i))) {
                folded.append(Character.toLowerCase(Character.toUpperCase(key.charAt(i))));
            }
        }
        return folded.toString();
    }

    /** Whether any pattern is set. */
    public boolean readsText() {
        return readsText;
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
        for (int i = 0; i < own.size(); i++) {
            Object value = redacted(own, i);
            if (value != null) {
                own.replace(i, value);
            }
        }
        if (readsText && hasMatchingKey(own)) {
            own.renameAll(key -> text(key).toString());
        }
    }

    /** What must stand for a value, or null if it may stay. */
    private @Nullable Object redacted(FieldList values, int index) {
        if (isSecret(values.key(index))) {
            return MARK;
        }
        Fields.Kind kind = values.kind(index);
        if (kind == Fields.Kind.MAP || kind == Fields.Kind.LIST) {
            FieldList nested = values.nested(index);
            if (!holdsSecret(nested)) {
                return null;
            }
            FieldList copy = nested.copy();
            fields(copy);
            return copy;
        }
        return readsText ? redactedScalar(values, index) : null;
    }

    private boolean holdsSecret(FieldList values) {
        for (int i = 0; i < values.size(); i++) {
            Fields.Kind kind = values.kind(i);
            boolean nested = kind == Fields.Kind.MAP || kind == Fields.Kind.LIST;
            if (isSecret(values.key(i))
                    || (nested ? holdsSecret(values.nested(i)) : readsText && redactedScalar(values, i) != null)) {
                return true;
            }
        }
        return readsText && hasMatchingKey(values);
    }

    private @Nullable String redactedScalar(FieldList values, int index) {
        return switch (values.kind(index)) {
            case TEXT, DECIMAL -> changed(values.text(index));
            case LONG ->
                values.asLong(index) >= LEAST_CARD_NUMBER && values.asLong(index) <= GREATEST_CARD_NUMBER
                        ? changed(Long.toString(values.asLong(index)))
                        : null;
            default -> null;
        };
    }

    @SuppressWarnings("ReferenceEquality") // text without a match comes back as the same object
    private @Nullable String changed(CharSequence text) {
        CharSequence clean = text(text);
        return clean == text ? null : clean.toString();
    }

    private boolean hasMatchingKey(FieldList values) {
        for (int i = 0; i < values.size(); i++) {
            if (!isKnownHarmless(values.key(i)) && changed(values.key(i)) != null) {
                return true;
            }
        }
        return false;
    }

    private boolean isKnownHarmless(String key) {
        return key.equals(harmless[key.hashCode() & (REMEMBERED_KEYS - 1)]);
    }

    private boolean isSecret(String key) {
        return !isKnownHarmless(key) && examine(key);
    }

    /** Dots nest too, so {@code password} covers {@code db.password} and {@code password.old}. */
    private boolean examine(String key) {
        String[] parts = key.split("\\.", -1);
        for (int i = 0; i < parts.length; i++) {
            parts[i] = fold(parts[i]);
        }
        for (String secret : keys) {
            for (int first = 0; first < parts.length; first++) {
                if (spells(parts, first, secret)) {
                    return true;
                }
            }
        }
        if (!readsText || changed(key) == null) {
            harmless[key.hashCode() & (REMEMBERED_KEYS - 1)] = key;
        }
        return false;
    }

    /** Whether one or more whole parts, from the first given on, make up the word. */
    private static boolean spells(String[] parts, int first, String word) {
        int matched = 0;
        for (int i = first; i < parts.length && matched < word.length() && word.startsWith(parts[i], matched); i++) {
            matched += parts[i].length();
        }
        return matched == word.length();
    }

    /** The exceptions with their messages redacted. A relayed stack trace stands in the place of a type. */
    public List<CapturedThrowable> failure(List<CapturedThrowable> links) {
        List<CapturedThrowable> clean = new ArrayList<>(links.size());
        for (CapturedThrowable link : links) {
            String message = link.message();
            clean.add(link.withText(
                    text(link.type()).toString(),
                    message == null ? null : text(message).toString()));
        }
        return clean;
    }
}
