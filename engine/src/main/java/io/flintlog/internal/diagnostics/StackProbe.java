package io.flintlog.internal.diagnostics;

/** Overflows the stack early and harmlessly, ahead of work that must not be cut off halfway. */
public final class StackProbe {
    /** Code that logs as it unwinds comes back with a little more stack each time, and the probe is then compiled and smaller. */
    private static volatile boolean hasOverflowed;

    private StackProbe() {}

    /** Enough for a few dozen calls. */
    public static void requireSome() {
        descend(200);
    }

    /** Enough to load classes. A static initialiser that overflows the stack leaves its class unusable for good. */
    public static void requirePlenty() {
        try {
            long unused = descendWide(hasOverflowed ? 1200 : 400, 1, 2, 3, 4, 5, 6, 7, 8);
        } catch (StackOverflowError tooShort) {
            hasOverflowed = true;
            throw tooShort;
        }
    }

    /** The values are needed after the call, so the frames stay large when the JIT has compiled them. */
    private static long descendWide(int frames, long a, long b, long c, long d, long e, long f, long g, long h) {
        if (frames == 0) {
            return a;
        }
        long below = descendWide(frames - 1, a + 1, b + 1, c + 1, d + 1, e + 1, f + 1, g + 1, h + 1);
        return ((((((below ^ a) * b) ^ c) * d) ^ e) * f + g) * h;
    }

    private static void descend(int frames) {
        if (frames > 0) {
            descend(frames - 1);
        }
    }
}
