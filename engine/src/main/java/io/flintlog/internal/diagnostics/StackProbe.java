package io.flintlog.internal.diagnostics;

/** Overflows the stack early and harmlessly, ahead of work that must not be cut off halfway. */
public final class StackProbe {
    private StackProbe() {}

    /** Enough for a few dozen calls. */
    public static void requireSome() {
        descend(200);
    }

    /** Enough to load classes. A static initialiser that overflows the stack leaves its class unusable for good. */
    public static void requirePlenty() {
        descend(1000);
    }

    private static void descend(int frames) {
        if (frames > 0) {
            descend(frames - 1);
        }
    }
}
