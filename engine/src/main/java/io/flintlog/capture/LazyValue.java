package io.flintlog.capture;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Holds a field's place until its event is fired. */
record LazyValue(Supplier<?> supplier) {
    @Nullable
    Object compute() {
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
