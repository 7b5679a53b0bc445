package io.flintlog.capture;

import io.flintlog.Log;
import org.jspecify.annotations.Nullable;

/** Finds the frame that called into Flintlog. */
final class CallSite {
    private static final StackWalker WALKER = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    private CallSite() {}

    static @Nullable StackTraceElement find() {
        try {
            return WALKER.walk(frames -> frames.filter(frame -> !isOurs(frame.getDeclaringClass()))
                            .findFirst())
                    .map(StackWalker.StackFrame::toStackTraceElement)
                    .orElse(null);
        } catch (Throwable noStackLeft) {
            // The event matters more than its location.
            return null;
        }
    }

    private static boolean isOurs(Class<?> type) {
        return type == CallSite.class || type == CapturedEvent.class || type == RunningTimer.class || type == Log.class;
    }
}
