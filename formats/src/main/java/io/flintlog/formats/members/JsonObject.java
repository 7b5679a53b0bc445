package io.flintlog.formats.members;

import static java.util.Objects.requireNonNull;

import io.flintlog.formats.text.Digits;
import io.flintlog.formats.text.Json;
import io.flintlog.formats.text.Piece;
import io.flintlog.internal.config.TextFormat;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Fields;
import io.flintlog.spi.Fields.Kind;
import io.flintlog.spi.Format;
import io.flintlog.spi.LogEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** A JSON object whose members are declared once, in order and by their original names, and written for each event. */
public final class JsonObject implements Value {
    public static final Predicate<LogEvent> ALWAYS = event -> true;
    public static final Predicate<LogEvent> HAS_ERROR = event -> event.error() != null;

    /** A step with no name writes whole members itself. One with no condition is taken for every event. */
    private record Step(
            @Nullable Predicate<LogEvent> when, @Nullable Piece name, Value value) {}

    final Shape shape;
    final JsonStyle style;
    final String path;
    final MemberNames names;

    /** What must wait until every built-in member is known. All objects of a format share the list. */
    private final List<Runnable> deferred;

    private Step[] steps = {};

    public JsonObject(Shape shape, JsonStyle style) {
        this(shape, style, "", new ArrayList<>());
    }

    private JsonObject(Shape shape, JsonStyle style, String path, List<Runnable> deferred) {
        this.shape = shape;
        this.style = style;
        this.path = path;
        this.deferred = deferred;
        this.names = new MemberNames(style);
    }

    public JsonStyle style() {
        return style;
    }

    public JsonObject add(String name, Value value) {
        return add(name, ALWAYS, value);
    }

    /** For the events that have no such member, a field may take its name. */
    @SuppressWarnings("ReferenceEquality") // spares a call for each event
    public JsonObject add(String original, Predicate<LogEvent> when, Value value) {
        String renamed = shape.declare(path, original);
        if (renamed == null) {
            return this;
        }
        MemberNames.Name name = names.get(renamed);
        if (name.builtIn != null) {
            shape.rejectDuplicate(renamed);
            for (int number = 2; name.builtIn != null; number++) {
                name = names.get(renamed + "_" + number);
            }
        }
        name.builtIn = when;
        return step(new Step(when == ALWAYS ? null : when, name.encoded, value));
    }

    /** A string that every event has. */
    public JsonObject string(String name, Function<LogEvent, CharSequence> text) {
        return add(name, (event, out) -> style.string(text.apply(event), out));
    }

    /** A string that is left out when it is null. */
    public JsonObject optional(String name, Function<LogEvent, @Nullable CharSequence> text) {
        return add(
                name, event -> text.apply(event) != null, (event, out) -> style.stringOrNull(text.apply(event), out));
    }

    public JsonObject number(String name, ToLongFunction<LogEvent> number) {
        return add(name, (event, out) -> Digits.write(number.applyAsLong(event), out));
    }

    /** A string that never changes; nothing if it is null. */
    public JsonObject constant(String name, @Nullable String text) {
        if (text == null) {
            return this;
        }
        ByteOutput encoded = new ByteOutput();
        style.string(text, encoded);
        Piece value = new Piece(encoded.toString());
        return add(name, (event, out) -> value.write(out));
    }

    /** Adds a nested object, and returns that. */
    public JsonObject object(String name, Predicate<LogEvent> when) {
        JsonObject child = child(name);
        add(name, when, child);
        return child;
    }

    /** The object for a member that the caller adds itself. */
    public JsonObject child(String name) {
        return new JsonObject(shape, style, Shape.path(path, name), deferred);
    }

    /** Adds a nested object that is left out while it has no members, and returns that. */
    public JsonObject objectUnlessEmpty(String name, Predicate<LogEvent> when) {
        int before = steps.length;
        JsonObject child = object(name, when);
        if (steps.length > before) {
            Piece encoded = requireNonNull(steps[before].name);
            steps[before] = new Step(steps[before].when, null, (event, out) -> {
                int start = out.size();
                encoded.write(out);
                int empty = out.size() + "{}".length();
                child.write(event, out);
                out.setSize(out.size() == empty ? start : out.size());
            });
        }
        return child;
    }

    public JsonObject pairs(Pairs pairs) {
        return step(new Step(null, null, new FlatPairs(pairs, this)));
    }

    /** As {@link #pairs}, but a name with dots makes nested objects. No key may be named null. */
    public JsonObject nestedPairs(Pairs pairs) {
        return step(new Step(null, null, new NestedPairs(pairs, this)));
    }

    /** Members from the configuration. They keep their names against fields, but not against built-in members. */
    public JsonObject constants(Fields constants) {
        for (int i = 0; i < constants.size(); i++) {
            int index = i;
            int place = steps.length;
            step(new Step(null, null, (event, out) -> {}));
            deferred.add(() -> resolveConstant(constants, index, place));
        }
        return this;
    }

    private void resolveConstant(Fields constants, int index, int place) {
        String renamed = shape.nameOf(path, constants.key(index));
        if (renamed != null) {
            MemberNames.Name name = names.get(renamed);
            name.isConstant = true;
            ByteOutput encoded = new ByteOutput();
            shape.write(Shape.path(path, constants.key(index)), constants, index, style, encoded);
            Piece value = new Piece(encoded.toString());
            steps[place] = new Step(null, null, (event, out) -> {
                names.writeConstant(name, event, out);
                value.write(out);
            });
        }
    }

    /** Keeps fields from the given names, and from those of the members so far even where an event lacks them. */
    public JsonObject reserve(String... unwritten) {
        for (String name : unwritten) {
            names.get(name).builtIn = ALWAYS;
        }
        names.claimForAllEvents();
        return this;
    }

    private JsonObject step(Step step) {
        steps = Arrays.copyOf(steps, steps.length + 1);
        steps[steps.length - 1] = step;
        return this;
    }

    /** Ends the declarations. */
    public Format toFormat(boolean needsCaller) {
        deferred.forEach(Runnable::run);
        return new TextFormat() {
            @Override
            public void encode(LogEvent event, ByteOutput out) {
                write(event, out);
            }

            @Override
            public boolean needsCaller() {
                return needsCaller;
            }

            @Override
            public boolean isAlwaysUtf8() {
                return true;
            }
        };
    }

    @Override
    public void write(LogEvent event, ByteOutput out) {
        int start = out.size();
        names.startRecord();
        for (Step step : steps) {
            if (step.when == null || step.when.test(event)) {
                if (step.name != null) {
                    step.name.write(out);
                }
                step.value.write(event, out);
            }
        }
        Json.enclose(start, '{', '}', out);
    }

    /** The path is given only if some rule reaches into the value. */
    void writeValue(@Nullable String rulePath, Fields fields, int index, Pairs.ValueWriter values, ByteOutput out) {
        if (rulePath == null || (fields.kind(index) != Kind.MAP && fields.kind(index) != Kind.LIST)) {
            values.write(fields, index, out);
        } else {
            shape.write(rulePath, fields, index, style, out);
        }
    }
}
