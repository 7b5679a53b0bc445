package io.flintlog.formats.text;

import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Fields;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns users' keys into the names that a format allows, already encoded, and keeps the names of one event unique even
 * where two keys lead to the same one. Not thread-safe.
 */
public abstract class FieldNames {
    /** Keys that never repeat cannot grow the cache past this, plus the keys of one event. */
    private static final int MAX_CACHED = 4096;

    private static final int RECENT = 512;

    private static final class Name {
        final String text;
        final Piece encoded;

        /** Whether a key other than this very text leads to it. Only such a name can be wanted twice in an event. */
        boolean isRenamed;

        long usedInEvent;
        int lastNumber;

        Name(String text, byte[] encoded) {
            this.text = text;
            this.encoded = new Piece(encoded);
        }
    }

    private final Map<String, Name> byKey = new HashMap<>();
    private final Map<String, Name> byText = new HashMap<>();
    private final SharedPrefixes prefixes = new SharedPrefixes();
    private long event;
    private boolean wroteRenamed;

    /** The keys that were seen first, by their hash: most are the very same constants each time. */
    private final @Nullable String[] recentKeys = new String[RECENT];

    private final Name[] recentNames = new Name[RECENT];

    /** The name for a key that has no lone surrogates. It must not be one of the format's own. */
    protected abstract String nameFor(String key);

    /** Writes the name with the punctuation around it, such as {@code ,"name":}. */
    protected abstract void frame(String name, ByteOutput out);

    /** The name that the second or a later key gets when all lead to the same one. */
    protected String numbered(String name, int number) {
        return name + "_" + number;
    }

    /** Writes one field for {@link #writeAll}: its name, by {@link #write}, and its value. */
    protected void field(Fields fields, int index, ByteOutput out) {
        write(fields.key(index), out);
        Json.value(fields, index, out);
    }

    /** Starts an event and writes its fields. Those that it shares with its thread's last event are copied. */
    public final void writeAll(Fields fields, ByteOutput out) {
        int start = out.size();
        int shared = SharedPrefixes.countIn(fields);
        startEvent();
        if (shared > 0 && !prefixes.replay(fields, out)) {
            writeRange(fields, 0, shared, out);
            if (!wroteRenamed) {
                prefixes.remember(fields, out, start);
            }
            writeRange(fields, shared, fields.size(), out);
            return;
        }
        writeRange(fields, shared, fields.size(), out);
        if (shared > 0 && wroteRenamed) {
            // It may have taken a name that the copied fields have.
            out.setSize(start);
            startEvent();
            writeRange(fields, 0, fields.size(), out);
        }
    }

    final void writeRange(Fields fields, int from, int to, ByteOutput out) {
        for (int i = from; i < to; i++) {
            field(fields, i, out);
        }
    }

    public final void startEvent() {
        event++;
        wroteRenamed = false;
        if (byKey.size() > MAX_CACHED || byText.size() > MAX_CACHED) {
            byKey.clear();
            byText.clear();
            Arrays.fill(recentKeys, null);
        }
    }

    @SuppressWarnings("ReferenceEquality")
    public final void write(String key, ByteOutput out) {
        int slot = key.hashCode() & (RECENT - 1);
        Name name = recentKeys[slot] == key ? recentNames[slot] : lookUp(key, slot);
        if (name.usedInEvent == event) {
            wroteRenamed = true;
            name = unusedVariant(name);
        }
        wroteRenamed |= name.isRenamed;
        name.usedInEvent = event;
        name.lastNumber = 1;
        name.encoded.write(out);
    }

    private Name lookUp(String key, int slot) {
        Name name = byKey.get(key);
        if (name == null) {
            name = learn(key);
        }
        // Two keys that take turns in one slot would pay for these stores each time.
        if (recentKeys[slot] == null) {
            recentKeys[slot] = key;
            recentNames[slot] = name;
        }
        return name;
    }

    private Name learn(String key) {
        ByteOutput wellFormed = new ByteOutput();
        wellFormed.utf8(key);
        Name name = intern(nameFor(wellFormed.toString()));
        name.isRenamed |= !name.text.equals(key);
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
