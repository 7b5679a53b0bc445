package io.flintlog.internal.diagnostics;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The output threads whose work led to an event, directly or through other events. The application's events have none.
 * A sink never gets an event that it caused, and the set grows with each step, so every feedback loop ends. Immutable.
 */
public final class Origin {
    private final List<OutputThread> causes;

    Origin(OutputThread cause) {
        this(List.of(cause));
    }

    private Origin(List<OutputThread> causes) {
        this.causes = causes;
    }

    public boolean includes(OutputThread thread) {
        return causes.contains(thread);
    }

    /** Allocates only if neither includes all of the other. */
    public static @Nullable Origin union(@Nullable Origin first, @Nullable Origin second) {
        if (second == null || (first != null && first.causes.containsAll(second.causes))) {
            return first;
        }
        if (first == null || second.causes.containsAll(first.causes)) {
            return second;
        }
        Set<OutputThread> both = new HashSet<>(first.causes);
        both.addAll(second.causes);
        return new Origin(List.copyOf(both));
    }
}
