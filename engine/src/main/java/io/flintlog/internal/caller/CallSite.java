package io.flintlog.internal.caller;

import io.flintlog.Log;
import io.flintlog.internal.diagnostics.StackProbe;
import java.util.Set;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the frame that called into Flintlog. */
public final class CallSite {
    /** Marks a class whose frames lie between a call site and its event. */
    public interface Relay {}

    /**
     * The frames that the JVM hands over at first, {@link #find} and the call site included. A second batch doubles the
     * cost, so the usual ways from a call site to here must take no more than these.
     */
    private static final int FIRST_BATCH = 6;

    private static volatile @Nullable StackWalker walker;

    /** The logging APIs whose calls end up here, and reflection, which the JDK would look for in every frame. */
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
        "java.lang.System$Logger",
        "java.lang.reflect.Method",
        "java.lang.reflect.Constructor",
        "java.lang.invoke.LambdaForm",
        "jdk.internal.reflect."
    };

    private CallSite() {}

    /**
     * With a boundary, which is the name of a wrapper's class, the frame that called that class. Its names and its line
     * are looked up when they are first read, which is left to the flusher.
     */
    static StackWalker.@Nullable StackFrame find(@Nullable String boundary) {
        try {
            return walker().walk(new Search(boundary));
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
            known = StackWalker.getInstance(
                    Set.of(StackWalker.Option.RETAIN_CLASS_REFERENCE, StackWalker.Option.SHOW_REFLECT_FRAMES),
                    FIRST_BATCH);
            walker = known;
        }
        return known;
    }

    private static final class Search
            implements Function<Stream<StackWalker.StackFrame>, StackWalker.@Nullable StackFrame>,
                    Consumer<StackWalker.StackFrame> {
        private final @Nullable String boundary;
        private boolean crossed;
        private boolean found;

        /** The nearest frame of the application stands in, in case the boundary is not on this stack. */
        private StackWalker.@Nullable StackFrame best;

        Search(@Nullable String boundary) {
            this.boundary = boundary;
            this.crossed = boundary == null;
        }

        @Override
        public StackWalker.@Nullable StackFrame apply(Stream<StackWalker.StackFrame> stack) {
            Spliterator<StackWalker.StackFrame> frames = stack.spliterator();
            boolean more = true;
            while (more && !found) {
                more = frames.tryAdvance(this);
            }
            return best;
        }

        @Override
        public void accept(StackWalker.StackFrame frame) {
            Class<?> type = frame.getDeclaringClass();
            if (type.getName().equals(boundary)) {
                crossed = true;
            } else if ((crossed || best == null) && !isRelay(type)) {
                best = frame;
                found = crossed;
            }
        }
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
