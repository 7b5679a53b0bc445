package io.flintlog.importer.model;

import org.jspecify.annotations.Nullable;

/**
 * The levels that get past some filters.
 *
 * @param threshold set if they are those from a level that the environment gives, so that the reference can stay
 */
public record Gate(LevelSet levels, @Nullable Text threshold) {
    public static final Gate OPEN = new Gate(LevelSet.ALL, null);

    public static Gate from(int level, @Nullable Text written) {
        return new Gate(LevelSet.from(level), written == null || written.isConstant() ? null : written);
    }

    public Gate and(Gate other) {
        return equals(OPEN) ? other : other.equals(OPEN) ? this : new Gate(levels.and(other.levels), null);
    }

    /** As the value of a {@code level} key. */
    public Text asLevel() {
        return threshold == null
                ? Text.of(levels.lowest())
                : new Text(levels.lowest(), threshold.template(), threshold.references(), Text.EMPTY.missing());
    }
}
