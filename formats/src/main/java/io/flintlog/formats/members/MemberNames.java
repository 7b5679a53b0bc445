package io.flintlog.formats.members;

import io.flintlog.formats.text.Piece;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.LogEvent;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The names in one JSON object, already encoded. It keeps those of a record unique: a built-in member has the first
 * claim to a name, then a constant, then the first field.
 */
final class MemberNames {
    /** Keys that never repeat cannot grow a cache past this, plus the keys of one event. */
    static final int MAX_CACHED = 4096;

    static final class Name {
        final String text;
        final Piece encoded;

        /** If a built-in member has this name, the events that it is written for. */
        @Nullable
        Predicate<LogEvent> builtIn;

        boolean isConstant;
        private long usedInRecord;

        private Name(String text, Piece encoded) {
            this.text = text;
            this.encoded = encoded;
        }
    }

    private final JsonStyle style;
    private final Map<String, Name> names = new HashMap<>();
    private int limit = MAX_CACHED;
    private int generation;
    private long record;

    MemberNames(JsonStyle style) {
        this.style = style;
    }

    static String wellFormed(String text) {
        ByteOutput utf8 = new ByteOutput();
        utf8.utf8(text);
        return utf8.toString();
    }

    Name get(String given) {
        Name name = names.get(given);
        if (name == null) {
            String text = wellFormed(given);
            ByteOutput encoded = new ByteOutput();
            style.name(text, encoded);
            name = names.computeIfAbsent(text, unused -> new Name(text, new Piece(encoded.toString())));
        }
        return name;
    }

    /** It changes when the names that {@link #get} gave for fields are no longer valid. */
    int generation() {
        return generation;
    }

    void claimForAllEvents() {
        for (Name name : names.values()) {
            name.builtIn = name.builtIn == null ? null : JsonObject.ALWAYS;
        }
    }

    void startRecord() {
        record++;
        if (names.size() > limit) {
            names.values().removeIf(name -> name.builtIn == null && !name.isConstant);
            limit = names.size() + MAX_CACHED;
            generation++;
        }
    }

    void writeField(Name name, LogEvent event, ByteOutput out) {
        write(name.isConstant || isBuiltIn(name, event) ? get(style.displaced(name.text)) : name, false, event, out);
    }

    void writeConstant(Name name, LogEvent event, ByteOutput out) {
        boolean yields = isBuiltIn(name, event);
        write(yields ? get(style.displaced(name.text)) : name, !yields, event, out);
    }

    private void write(Name wanted, boolean ownsIt, LogEvent event, ByteOutput out) {
        Name name = wanted;
        for (int number = 2; name.usedInRecord == record || isClaimed(name, ownsIt && number == 2, event); number++) {
            name = get(wanted.text + "_" + number);
        }
        name.usedInRecord = record;
        name.encoded.write(out);
    }

    private static boolean isClaimed(Name name, boolean ownsIt, LogEvent event) {
        return !ownsIt && (name.isConstant || isBuiltIn(name, event));
    }

    private static boolean isBuiltIn(Name name, LogEvent event) {
        return name.builtIn != null && name.builtIn.test(event);
    }
}
