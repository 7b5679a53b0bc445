package io.flintlog.internal.values;

import io.flintlog.internal.diagnostics.OwnLoader;
import io.flintlog.internal.diagnostics.StackProbe;

/**
 * Keeps the first use of a class off the end of the stack. A static initialiser that overflows it leaves its class
 * unusable for good, and code that logs a StackOverflowError at every level of a recursion would hit that spot.
 */
final class FirstUse {
    private static volatile boolean ready;

    private FirstUse() {}

    /** Throws a StackOverflowError, having done no harm, if this is the first capture and the stack is short. */
    static void ofAnyObject() {
        if (!ready) {
            StackProbe.requirePlenty();
            OwnLoader.initialise(UserCode.class, Types.class, BeanTypes.class, LazyData.class, ThrowableParts.class);
            ready = true;
        }
    }

    /** The same for each new class of object, for which Jackson may load classes of its own. */
    static void ofBean(Class<?> type) {
        boolean unused = Probed.BY_CLASS.get(type);
    }

    private static final class Probed extends ClassValue<Boolean> {
        static final Probed BY_CLASS = new Probed();

        @Override
        protected Boolean computeValue(Class<?> type) {
            StackProbe.requirePlenty();
            return true;
        }
    }
}
