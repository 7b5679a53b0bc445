package io.flintlog.internal.dispatch;

import io.flintlog.internal.config.Selection;
import org.jspecify.annotations.Nullable;

/** Remembers which levels a sink takes from the latest components. A moved service can have dozens of such sinks. */
final class ComponentRanks {
    private static final int SLOTS = 256;

    private final Selection selection;
    private final @Nullable String[] components = new String[SLOTS];
    private final int[] ranks = new int[SLOTS];

    ComponentRanks(Selection selection) {
        this.selection = selection;
    }

    /** As {@link Selection#ranksOf}. */
    int of(String component) {
        int slot = component.hashCode() & (SLOTS - 1);
        if (!component.equals(components[slot])) {
            ranks[slot] = selection.ranksOf(component);
            components[slot] = component;
        }
        return ranks[slot];
    }
}
