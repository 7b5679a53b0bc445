package io.flintlog.internal.caller;

import io.flintlog.Log;
import io.flintlog.internal.diagnostics.StackProbe;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Finds the frame that called into Flintlog. */
public final class CallSite {
    /** Marks a class whose frames lie between a call site and its event. */
    public interface Relay {}

    private static volatile @Nullable StackWalker walker;

    /** The logging APIs whose calls end up here. */
    private static final String[] FACADES = {
        "org.slf4j.",
        "org.apache.logging.",
        "org.apache.commons.logging.",
        "org.apache.juli.logging.",
        "org.jboss.logging.",
        "io.vertx.core.logging.",
        "io.vertx.core.impl.logging.",
        "io.vertx.core.internal.logging.",
        "java.util.logging.",
        "sun.util.logging.",
        "jdk.internal.logger.",
        "java.lang.System$Logger"
    };

    private CallSite() {}

    /** With a boundary, which is the name of a wrapper's class, the frame that called that class. */
    static @Nullable StackTraceElement find(@Nullable String boundary) {
        try {
            return walker().walk(frames -> first(frames.iterator(), boundary));
        } catch (Throwable noStackLeft) {
            // The event matters more than its location.
            return null;
        }
    }

    /** The first walk initialises classes of the JDK, which the end of a stack would break for the application too. */
    private static StackWalker walker() {
        StackWalker known = walker;
        if (known == null) {
            StackProbe.requirePlenty();
            known = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
            walker = known;
        }
        return known;
    }

    private static @Nullable StackTraceElement first(
            Iterator<StackWalker.StackFrame> frames, @Nullable String boundary) {
        StackWalker.StackFrame nearest = null;
        boolean crossed = boundary == null;
        while (frames.hasNext()) {
            StackWalker.StackFrame frame = frames.next();
            Class<?> type = frame.getDeclaringClass();
            if (type.getName().equals(boundary)) {
                crossed = true;
            } else if (!isRelay(type)) {
                if (crossed) {
                    return frame.toStackTraceElement();
                }
                nearest = nearest == null ? frame : nearest;
            }
        }
        // The boundary is not on this stack.
        return nearest == null ? null : nearest.toStackTraceElement();
    }

    private static boolean isRelay(Class<?> type) {
        if (type == CallSite.class
                || type == OpenEvent.class
                || type == Firing.class
                || type == RunningTimer.class
                || type == Log.class
                || Relay.class.isAssignableFrom(type)) {
            return true;
        }
        for (String facade : FACADES) {
            if (type.getName().startsWith(facade)) {
                return true;
            }
        }
        return false;
    }

    /** Reads {@code class;method;line;file}, which rewritten code passes. Only a file's name can hold a semicolon. */
    public static @Nullable StackTraceElement parse(String site) {
        String[] parts = site.split(";", 4);
        try {
            return parts.length < 4
                    ? null
                    : new StackTraceElement(
                            parts[0], parts[1], parts[3].isEmpty() ? null : parts[3], Integer.parseInt(parts[2]));
        } catch (NumberFormatException notASite) {
            return null;
        }
    }
}
