package io.flintlog.internal.values;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that the application's code computes. In an event, it holds a field's place until the event is fired. */
public record LazyValue(Supplier<?> supplier) {
    /** The supplier's value now, or a placeholder if it fails. */
    public static @Nullable Object of(@Nullable Supplier<?> supplier) {
        return supplier == null ? null : new LazyValue(supplier).compute();
    }

    /** The object's {@code toString()}, or a placeholder if that fails. */
    public static String text(Object value) {
        return String.valueOf(of(value::toString));
    }

    public @Nullable Object compute() {
        int[] nesting = UserCode.enter();
        if (nesting == null) {
            return UserCode.TOO_DEEP;
        }
        try {
            return supplier.get();
        } catch (Throwable failure) {
            return UserCode.placeholder("lazy value", failure);
        } finally {
            nesting[0]--;
        }
    }
}
