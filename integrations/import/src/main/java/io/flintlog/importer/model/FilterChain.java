package io.flintlog.importer.model;

import io.flintlog.importer.syntax.Origin;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Works out which levels get past filters that each accept an event, deny it, or leave it to the next. */
public final class FilterChain {
    /** A filter's answer, from the most to the least generous. */
    public enum Reply {
        ACCEPT,
        NEUTRAL,
        DENY
    }

    private final Surroundings surroundings;
    private final List<Runnable> notes = new ArrayList<>();
    private LevelSet accepted = LevelSet.NONE;
    private LevelSet acceptedByLevel = LevelSet.NONE;
    private LevelSet undecided = LevelSet.ALL;
    private @Nullable Text soleThreshold;
    private int filters;

    public FilterChain(Surroundings surroundings) {
        this.surroundings = surroundings;
    }

    public static Reply reply(Part filter, String name, Reply fallback) {
        Text text = filter.valid(name, "ACCEPT, NEUTRAL or DENY", word -> word.matches("(?i)accept|neutral|deny"));
        return text == null
                ? fallback
                : Reply.valueOf(
                        filter.surroundings().settle(text, filter.origin()).toUpperCase(Locale.ROOT));
    }

    public void add(LevelSet matching, Reply onMatch, Reply onMismatch) {
        filters++;
        LevelSet matches = undecided.and(matching);
        LevelSet others = undecided.without(matching);
        decide(matches, onMatch);
        decide(others, onMismatch);
    }

    public void addThreshold(int level, @Nullable Text written, Origin origin, Reply onMatch, Reply onMismatch) {
        add(LevelSet.from(level), onMatch, onMismatch);
        if (written != null && !written.isConstant()) {
            soleThreshold = onMatch != Reply.DENY && onMismatch == Reply.DENY ? written : null;
            notes.add(() -> surroundings.noteSettled(written.references(), origin));
        }
    }

    /** A filter that looks at more than the level. Every event gets the better of its answers, so none vanishes. */
    public void addUnknown(Part filter, String name, Reply onMatch, Reply onMismatch) {
        Reply better = onMatch.compareTo(onMismatch) < 0 ? onMatch : onMismatch;
        LevelSet before = acceptedByLevel;
        add(LevelSet.ALL, better, better);
        acceptedByLevel = before;
        filter.report("the filter " + name + " has no equivalent; the events that it denied are now written."
                + " If it kept secrets out of the log, nothing does now; an EventFilter can do its job");
    }

    private void decide(LevelSet levels, Reply reply) {
        if (reply != Reply.NEUTRAL) {
            undecided = undecided.without(levels);
        }
        if (reply == Reply.ACCEPT) {
            accepted = accepted.or(levels);
            acceptedByLevel = acceptedByLevel.or(levels);
        }
    }

    /** What a level filter accepts outright. An unknown filter does not count, or it would turn TRACE on everywhere. */
    public LevelSet acceptedByLevel() {
        return acceptedByLevel;
    }

    public Gate gate() {
        if (filters == 1 && soleThreshold != null) {
            return new Gate(accepted.or(undecided), soleThreshold);
        }
        notes.forEach(Runnable::run);
        return new Gate(accepted.or(undecided), null);
    }
}
