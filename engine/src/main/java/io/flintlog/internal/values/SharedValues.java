package io.flintlog.internal.values;

import io.flintlog.internal.event.Field;
import io.flintlog.internal.event.Limits;
import io.flintlog.internal.event.ObjectMode;
import io.flintlog.internal.event.SharedField;
import io.flintlog.internal.event.SharedFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Freezes the values of bound fields and of the context. */
public final class SharedValues {
    private static final String READ_TOO_EARLY = "[not shown: it was read before objects=text was set]";

    /** A shared field, and the reference to it. */
    private static final int ENTRY_WEIGHT = 56;

    private SharedValues() {}

    /** Freezes a whole context. */
    public static SharedFields of(Map<String, ? extends @Nullable Object> values, Limits limits) {
        List<SharedField> entries = new ArrayList<>();
        for (Map.Entry<String, ? extends @Nullable Object> value : values.entrySet()) {
            if (entries.size() < limits.fields()) {
                entries.add(entry(value.getKey(), value.getValue(), limits));
            }
        }
        return new SharedFields(entries.toArray(new SharedField[0]), entries.size() < values.size());
    }

    /** Freezes a value. It is repeated in every event, so it gets a quarter of the limit. */
    public static SharedField entry(@Nullable String givenKey, @Nullable Object value, Limits limits) {
        return entry(givenKey, value, limits, 0);
    }

    /** The same for a value of the MDC, with its {@linkplain SharedField#place place}. */
    public static SharedField entry(@Nullable String givenKey, @Nullable Object value, Limits limits, int place) {
        String key = Limits.key(givenKey);
        int weight = ENTRY_WEIGHT + Budget.weightOf(key);
        int room = limits.bytes() / 4;
        if (value instanceof String text && Budget.fitsUnmeasured(text, room)) {
            return new SharedField(key, text, 0, weight + Budget.weightOf(text), false, null, place);
        }
        Budget budget = new Budget(limits, room);
        ValueCapture capture = ValueCapture.structured(budget);
        Field field = capture.captureGuarded(key, value);
        Field textForm = null;
        if (capture.hasReadBeans()) {
            // An engine with objects=text may log this value, and must not show what toString() masks.
            budget.setRoom(room);
            textForm = ObjectMode.isTextInUse()
                    ? ValueCapture.withObjectsAsText(budget).captureGuarded(key, value)
                    : Field.of(key, READ_TOO_EARLY);
        }
        return new SharedField(
                key, field.value, field.bits, weight + budget.weight(), budget.wasCut(), textForm, place);
    }
}
