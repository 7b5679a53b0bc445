package io.flintlog.internal.values;

import io.flintlog.internal.event.Field;
import io.flintlog.internal.event.Limits;
import io.flintlog.internal.event.SharedFields;
import org.jspecify.annotations.Nullable;

/** Freezes the values of bound fields and of the context. */
public final class SharedValues {
    private SharedValues() {}

    /** Freezes a value. It is repeated in every event, so it gets a quarter of the limit. */
    public static SharedFields.Entry entry(@Nullable String key, @Nullable Object value, Limits limits) {
        if (value instanceof String text && Budget.fitsUnmeasured(text, limits.bytes() / 4)) {
            return new SharedFields.Entry(
                    Field.of(Limits.key(key), text), Budget.VALUE_WEIGHT + 2 * text.length(), false);
        }
        Budget budget = new Budget(limits, limits.bytes() / 4);
        Field field = ValueCapture.structured(budget).captureGuarded(Limits.key(key), value);
        return new SharedFields.Entry(field, budget.weight(), budget.wasCut());
    }
}
