package io.flintlog.capture;

import io.flintlog.spi.Fields.Kind;
import org.jspecify.annotations.Nullable;

/** The message, arguments and fields of one event, frozen within its limits. */
abstract class EventValues {
    private static final int MAX_SPARE_FIELDS = 32;

    Limits limits = Limits.DEFAULT;
    String template = "";

    @Nullable
    Extras extras;

    boolean fired;

    /** A reused event has spare fields after its last. */
    private @Nullable Field firstField;

    private @Nullable Field lastField;
    private int room;
    private int weight;
    private int fieldCount;

    final void begin(Limits eventLimits, @Nullable String message) {
        limits = eventLimits;
        room = eventLimits.bytes();
        takeMessage(message);
    }

    final void takeMessage(@Nullable String message) {
        String text = message == null ? "null" : message;
        if (Budget.fitsUnmeasured(text, room)) {
            template = text;
            room -= text.length();
            weight += text.length();
        } else {
            Budget budget = budgetForEssentials();
            template = budget.text(text);
            settle(budget);
        }
    }

    final void addObject(String key, @Nullable Object value) {
        if (value instanceof String text && Budget.fitsUnmeasured(text, room)) {
            add(key, text, 0, text.length());
        } else {
            addUncommon(key, value);
        }
    }

    private void addUncommon(String key, @Nullable Object value) {
        if (value instanceof Long || value instanceof Integer) {
            add(key, Kind.LONG, ((Number) value).longValue(), 0);
        } else if (value instanceof Double number) {
            add(key, Kind.DOUBLE, Double.doubleToRawLongBits(number), 0);
        } else if (value instanceof Boolean flag) {
            add(key, Kind.BOOLEAN, flag ? 1 : 0, 0);
        } else if (value == null) {
            add(key, Kind.NULL, 0, 0);
        } else if (hasRoom()) {
            try {
                Budget budget = new Budget(limits, room);
                ValueCapture capture = key.isEmpty() ? ValueCapture.textual(budget) : ValueCapture.structured(budget);
                Field frozen = capture.captureGuarded(key, value);
                link(key, frozen.value, frozen.bits);
                settle(budget);
            } catch (Throwable noStackOrHeap) {
                link(key, "[unreadable: the caller had no stack or heap left]", 0);
            }
        }
    }

    /** The value and the bits are those of a {@link Field}. */
    final void add(String key, Object value, long bits, int textLength) {
        if (hasRoom()) {
            room -= Budget.VALUE_BYTES + key.length() + textLength;
            weight += Budget.VALUE_WEIGHT + 2 * textLength;
            link(key, value, bits);
        }
    }

    private boolean hasRoom() {
        return (!fired && room > 0 && fieldCount < limits.fields()) || omitField();
    }

    private boolean omitField() {
        if (!fired) {
            ownExtras().omittedFields++;
            ownExtras().cut = true;
        }
        return false;
    }

    final void link(String key, Object value, long bits) {
        Field last = lastField;
        Field field = last == null ? firstField : last.next;
        if (field != null) {
            field.key = key;
            field.value = value;
            field.bits = bits;
        } else if (last == null) {
            field = new Field(key, value, bits);
            firstField = field;
        } else {
            field = new Field(key, value, bits);
            last.next = field;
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
                settle(budget);
            }
        }
    }

    /** A message or an exception is worth keeping even when the fields have used up the room. */
    final Budget budgetForEssentials() {
        return new Budget(limits, Math.max(room, limits.bytes() / 8));
    }

    final void settle(Budget budget) {
        room = Math.min(room, budget.room());
        weight = (int) Math.min((long) weight + budget.weight(), Integer.MAX_VALUE / 2);
        if (budget.wasCut()) {
            ownExtras().cut = true;
        }
    }

    final Extras ownExtras() {
        if (extras == null) {
            extras = new Extras();
        }
        return extras;
    }

    /** Lets go of the values, and keeps the objects that held them. */
    final void emptyValues() {
        Field field = firstField;
        for (int i = 0; i < fieldCount && field != null; i++, field = field.next) {
            if (!(field.value instanceof Kind)) {
                field.value = Kind.NULL;
            }
            if (i == MAX_SPARE_FIELDS) {
                field.next = null;
            }
        }
        if (extras != null) {
            extras.clear();
        }
        template = "";
        lastField = null;
        fieldCount = 0;
        weight = 0;
        fired = true;
    }

    final int ownWeight() {
        return weight;
    }

    final void putAllInto(FieldList fields, FieldList arguments) {
        Field field = firstField;
        for (int i = 0; i < fieldCount && field != null; i++, field = field.next) {
            if (field.isUnnamed()) {
                arguments.add(field);
            } else {
                fields.put(field);
            }
        }
    }
}
