package io.flintlog.internal.caller;

import io.flintlog.internal.event.TraceIds;
import io.flintlog.internal.values.UserCode;
import org.jspecify.annotations.Nullable;

/** Asks the tracing library, if an integration brought one, for the calling thread's span. */
public final class Tracers {
    /** Runs on the thread that logs, for every event. */
    public interface Source {
        @Nullable
        TraceIds current();
    }

    private static volatile @Nullable Source source;

    private Tracers() {}

    public static void use(Source tracer) {
        source = tracer;
    }

    static boolean isPresent() {
        return source != null;
    }

    public static @Nullable TraceIds current() {
        Source tracer = source;
        // A tracer may log while it starts, and each such event would ask it again.
        int[] nesting = tracer == null ? null : UserCode.enter();
        if (tracer == null || nesting == null) {
            return null;
        }
        try {
            return tracer.current();
        } catch (RuntimeException | LinkageError broken) {
            // The event matters more than its ids.
            return null;
        } finally {
            nesting[0]--;
        }
    }
}
