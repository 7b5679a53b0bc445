package io.flintlog.internal.values;

import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.internal.event.Limits;
import org.jspecify.annotations.Nullable;

/** Limits the harm that application code can do inside a log call: {@code toString()}, getters, suppliers. */
public final class UserCode {
    public static final String NO_STACK_OR_HEAP = "[unreadable: the caller had no stack or heap left]";
    static final String TOO_DEEP = "[not read: log calls are nested too deeply]";

    /** A {@code toString()} that logs its own object would otherwise recurse until the stack ends. */
    private static final int MAX_NESTING = 3;

    /** The value is a JDK type, so that it cannot keep our class loader alive. */
    private static final ThreadLocal<int[]> NESTING = new ThreadLocal<>();

    private UserCode() {}

    /** This thread's nesting count, raised by one, for the caller to lower in a finally block; null if too deep. */
    public static int @Nullable [] enter() {
        int[] nesting = NESTING.get();
        if (nesting == null) {
            nesting = new int[1];
            NESTING.set(nesting);
        }
        if (nesting[0] >= MAX_NESTING) {
            return null;
        }
        nesting[0]++;
        return nesting;
    }

    /** A placeholder without the failure's message, for failures whose message may quote a hidden value. */
    static String placeholderWithoutMessage(String what, Throwable failure) {
        return "[unreadable " + what + ": " + failure.getClass().getName() + "]";
    }

    /** The text that stands for a value that could not be read. */
    public static String placeholder(String what, Throwable failure) {
        return "[unreadable " + what + ": " + Limits.name(Diagnostics.describe(failure)) + "]";
    }
}
