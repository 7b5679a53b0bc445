package io.flintlog.internal.config;

import io.flintlog.internal.event.Levels;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The events that a sink takes, by component and level. A set of levels has one bit for each rank. Immutable. */
public final class Selection {
    private static final int ALL_RANKS = (1 << Levels.OFF) - 1;

    private final Levels levels;
    private final int onlyRanks;

    /** Those of the sinks that write through this one. */
    private final List<Selection> others;

    public Selection(Levels levels) {
        this(levels, ALL_RANKS, List.of());
    }

    private Selection(Levels levels, int onlyRanks, List<Selection> others) {
        this.levels = levels;
        this.onlyRanks = onlyRanks;
        this.others = others;
    }

    /** Reads a sink's {@code level}, {@code only} and {@code exclusive}. */
    static Selection read(ScopedSettings settings) {
        Levels levels = settings.levels(0);
        List<String> claimed = claimedBy(settings);
        if (!claimed.isEmpty()) {
            Levels given = levels;
            levels = levels.withRoot(Levels.OFF);
            for (String component : claimed) {
                levels = levels.with(component, given.threshold(component));
            }
        }
        return new Selection(levels, onlyRanks(settings), List.of());
    }

    /** The components that go to this sink and to no other. */
    static List<String> claimedBy(ScopedSettings settings) {
        return settings.list("exclusive");
    }

    private static int onlyRanks(ScopedSettings settings) {
        int ranks = 0;
        for (String part : settings.list("only")) {
            int dots = part.indexOf("..");
            int lowest = rankOf(dots < 0 ? part : part.substring(0, dots));
            int highest = dots < 0 ? lowest : rankOf(part.substring(dots + 2));
            if (lowest < 0 || highest < lowest) {
                return settings.rejected(
                        "only", "expected levels or rising ranges, such as error or debug..info", ALL_RANKS, "all");
            }
            ranks |= (2 << highest) - (1 << lowest);
        }
        return ranks == 0 ? ALL_RANKS : ranks;
    }

    private static int rankOf(String name) {
        String word = name.strip().toLowerCase(Locale.ROOT);
        int rank = word.equals("all") ? -1 : LevelNames.threshold(word);
        return rank < Levels.OFF ? rank : -1;
    }

    /** Without the components that other sinks have claimed, unless this one names them too. */
    Selection without(List<String> claimed) {
        Levels rest = levels;
        for (String component : claimed) {
            rest = levels.hasRule(component) ? rest : rest.with(component, Levels.OFF);
        }
        return new Selection(rest, onlyRanks, others);
    }

    /** The events that either takes. */
    Selection or(Selection other) {
        List<Selection> more = new ArrayList<>(others);
        more.add(other);
        return new Selection(levels, onlyRanks, more);
    }

    /** The set of the levels that it takes from the component. */
    public int ranksOf(@Nullable String component) {
        int ranks = onlyRanks & -(1 << levels.threshold(component));
        for (int i = 0; i < others.size(); i++) {
            ranks |= others.get(i).ranksOf(component);
        }
        return ranks;
    }

    /** Whether all components are treated alike. */
    public boolean isUniform() {
        return levels.isUniform() && others.isEmpty();
    }

    /** The set of the levels that it may take from some component. */
    public int anyRanks() {
        int ranks = onlyRanks & -(1 << levels.floor());
        for (Selection other : others) {
            ranks |= other.anyRanks();
        }
        return ranks;
    }
}
