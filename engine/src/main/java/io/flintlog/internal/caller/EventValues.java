package io.flintlog.internal.caller;

import io.flintlog.internal.event.CapturedEvent;
import io.flintlog.internal.event.CapturedMarker;
import io.flintlog.internal.event.Extras;
import io.flintlog.internal.event.Field;
import io.flintlog.internal.event.Limits;
import io.flintlog.internal.values.Budget;
import io.flintlog.internal.values.LazyValue;
import io.flintlog.internal.values.ThrowableCapture;
import io.flintlog.internal.values.UserCode;
import io.flintlog.internal.values.ValueCapture;
import io.flintlog.spi.Fields.Kind;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Freezes the message, arguments, fields and cause into an event, within its limits. The public methods are for the
 * bridges from other logging APIs. If the heap or the stack runs out, the value is left out and the event is marked.
 */
@SuppressWarnings("NullAway.Init") // the subclass sets the limits
public abstract class EventValues extends CapturedEvent {
    private static final int MAX_SPARE_FIELDS = 32;

    /** A pooled event keeps a short message and thread name, since its next use often has the same. */
    private static final int MAX_KEPT_CHARS = 64;

    /** The heap that an event holds with no values, and what its extras and trace ids add. */
    private static final int EVENT_WEIGHT = 88;

    private static final int EXTRAS_WEIGHT = 192;

    /** Takes the writes that are meant for extras which could not be allocated. Never read. */
    private static final Extras DISCARDED = new Extras();

    Limits limits;
    boolean fired;

    private @Nullable Field lastField;

    /** What is left of {@code limit.event}. */
    private int room;

    EventValues() {}

    final void begin(@Nullable String message) {
        room = limits.bytes();
        weight = EVENT_WEIGHT;
        takeMessage(message);
    }

    /** For an API that gives the message last. */
    public final void setMessage(@Nullable String message) {
        if (!fired) {
            try {
                takeMessage(message);
            } catch (Throwable noStackOrHeap) {
                cut = true;
            }
        }
    }

    @SuppressWarnings("ReferenceEquality") // it saves a pooled event a store
    private void takeMessage(@Nullable String message) {
        String text = message == null ? "null" : message;
        if (Budget.fitsUnmeasured(text, room)) {
            if (template != text) {
                template = text;
            }
            room -= text.length();
            weight += 2 * text.length();
        } else {
            Budget budget = budgetForEssentials();
            template = budget.text(text);
            charge(budget);
        }
    }

    /** Adds the value for the next placeholder. */
    public final void addArgument(@Nullable Object value) {
        addObject(Field.UNNAMED, value);
    }

    /** Leaves out of the message the arguments that have no placeholder, as SLF4J does. */
    public final void hideSurplusArguments() {
        hidesSurplusArguments = true;
    }

    public final void addField(@Nullable String key, @Nullable Object value) {
        addObject(Limits.key(key), value);
    }

    /** Keeps the markers, and adds a field with their names and those of the markers that they refer to. */
    public final void addMarkers(List<CapturedMarker> markers) {
        if (!fired && !markers.isEmpty()) {
            try {
                Set<String> names = new LinkedHashSet<>();
                collectNames(markers, names);
                // Commons Logging puts this one on every event, to say nothing but that it passed through there.
                names.remove("COMMONS-LOGGING");
                if (!names.isEmpty()) {
                    addObject(CapturedMarker.KEY, names);
                }
                ownExtras().markers = markers;
            } catch (Throwable noStackOrHeap) {
                cut = true;
            }
        }
    }

    private void collectNames(List<CapturedMarker> markers, Set<String> names) {
        for (CapturedMarker marker : markers) {
            if (names.add(marker.name())) {
                addWeight(Budget.VALUE_WEIGHT + Budget.weightOf(marker.name()));
                collectNames(marker.references(), names);
            }
        }
    }

    final boolean hasField(String key) {
        Field field = firstField;
        for (int i = 0; i < fieldCount && field != null; i++, field = field.next) {
            if (field.key.equals(key)) {
                return true;
            }
        }
        return false;
    }

    public final void setCause(@Nullable Throwable cause) {
        if (cause != null && !fired) {
            try {
                Budget budget = budgetForEssentials();
                ownExtras().failure = ThrowableCapture.capture(cause, budget);
                charge(budget);
            } catch (Throwable noStackOrHeap) {
                cut = true;
                describeUnreadable(cause, noStackOrHeap);
            }
        }
    }

    private void describeUnreadable(Throwable cause, Throwable reason) {
        try {
            addObject("cause", UserCode.placeholder(cause.getClass().getName(), reason));
        } catch (Throwable noStackOrHeap) {
            // The event is marked as cut.
        }
    }

    /** Sets a cause of which only the text is left. The frames are the lines after its type and message. */
    public final void setRelayedCause(String type, @Nullable String message, @Nullable String frames) {
        if (!fired) {
            Budget budget = budgetForEssentials();
            ownExtras().failure = ThrowableCapture.ofText(type, message, frames, budget);
            charge(budget);
        }
    }

    final void addObject(String key, @Nullable Object value) {
        if (value instanceof String text && Budget.fitsUnmeasured(text, room)) {
            add(key, text, 0, text.length());
        } else {
            addOtherThanShortText(key, value);
        }
    }

    private void addOtherThanShortText(String key, @Nullable Object value) {
        if (value instanceof Long || value instanceof Integer) {
            add(key, Kind.LONG, ((Number) value).longValue(), 0);
        } else if (value instanceof Double number) {
            add(key, Kind.DOUBLE, Double.doubleToRawLongBits(number), 0);
        } else if (value instanceof Boolean flag) {
            add(key, Kind.BOOLEAN, flag ? 1 : 0, 0);
        } else if (value == null) {
            add(key, Kind.NULL, 0, 0);
        } else if (admitsField()) {
            try {
                Budget budget = new Budget(limits, room);
                ValueCapture capture = key.isEmpty() ? ValueCapture.textual(budget) : ValueCapture.structured(budget);
                Field frozen = capture.captureGuarded(key, value);
                charge(budget);
                append(key, frozen.value, frozen.bits);
            } catch (Throwable noStackOrHeap) {
                append(key, UserCode.NO_STACK_OR_HEAP, 0);
            }
        }
    }

    /** The value and the bits are those of a {@link Field}. */
    final void add(String key, Object value, long bits, int textLength) {
        if (admitsField()) {
            room -= Budget.VALUE_BYTES + key.length() + textLength;
            weight += Budget.VALUE_WEIGHT + 2 * (key.length() + textLength);
            append(key, value, bits);
        }
    }

    /** Whether one more field fits. If not, it is counted as omitted. */
    private boolean admitsField() {
        return (!fired && room > 0 && fieldCount < limits.fields()) || omitField();
    }

    private boolean omitField() {
        if (!fired) {
            cut = true;
            ownExtras().omittedFields++;
        }
        return false;
    }

    /** Adds a field whatever the limits. */
    @SuppressWarnings("ReferenceEquality") // it saves a pooled event its stores
    final void append(String key, Object value, long bits) {
        Field last = lastField;
        Field field = last == null ? firstField : last.next;
        if (field != null) {
            if (field.key != key) {
                field.key = key;
            }
            if (field.value != value) {
                field.value = value;
            }
            field.bits = bits;
        } else {
            try {
                field = new Field(key, value, bits);
            } catch (Throwable noStackOrHeap) {
                cut = true;
                return;
            }
            if (last == null) {
                firstField = field;
            } else {
                last.next = field;
            }
        }
        lastField = field;
        fieldCount++;
    }

    final void resolveLazyFields() {
        Field field = firstField;
        for (int i = 0; i < fieldCount && field != null; i++, field = field.next) {
            if (field.value instanceof LazyValue lazy) {
                Budget budget = new Budget(limits, room);
                Field frozen = ValueCapture.structured(budget).captureGuarded(field.key, lazy.compute());
                field.value = frozen.value;
                field.bits = frozen.bits;
                charge(budget);
            }
        }
    }

    /** A message or an exception is worth keeping even when the fields have used up the room. */
    private Budget budgetForEssentials() {
        return new Budget(limits, Math.max(room, limits.bytes() / 8));
    }

    private void charge(Budget budget) {
        room = Math.min(room, budget.room());
        addWeight(budget.weight());
        cut |= budget.wasCut();
    }

    final boolean isIncomplete() {
        return cut;
    }

    final void addWeight(long bytes) {
        weight = (int) Math.min(weight + bytes, Integer.MAX_VALUE / 2);
    }

    final Extras ownExtras() {
        Extras own = extras;
        if (own == null) {
            try {
                own = new Extras();
            } catch (Throwable noStackOrHeap) {
                cut = true;
                return DISCARDED;
            }
            extras = own;
            weight += EXTRAS_WEIGHT;
        }
        return own;
    }

    /** Prepares the event for the pool: lets go of its values, and keeps the objects that held them. */
    @SuppressWarnings("NullAway") // a spare field is never read, and null is the one store that the collector ignores
    final void empty() {
        Field field = firstField;
        for (int i = 0; i < fieldCount && field != null; i++, field = field.next) {
            if (!(field.value instanceof Kind)) {
                field.value = null;
            }
            if (i == MAX_SPARE_FIELDS) {
                field.next = null;
            }
        }
        if (extras != null) {
            extras.clear();
        }
        if (template.length() > MAX_KEPT_CHARS) {
            template = "";
        }
        if (threadName().length() > MAX_KEPT_CHARS) {
            threadName = null;
        }
        context = null;
        site = null;
        lastField = null;
        fieldCount = 0;

        cut = false;

        hidesSurplusArguments = false;
        fired = true;
    }
}
