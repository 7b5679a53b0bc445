package io.flintlog.benchmarks.trial.service;

/** The types of the arguments. The weights add up to 100. */
public enum Kind {
    /** A {@code Long} that does not repeat. */
    ID(18),
    /** A small {@code Integer}. */
    COUNT(17),
    /** A {@code String} from a pool. */
    NAME(19),
    /** A new {@code String} that does not repeat. */
    REFERENCE(12),
    /** A {@code String} that a user typed; half of them need escaping or are not ASCII. */
    TEXT(7),
    DOUBLE(4),
    BOOLEAN(3),
    ENUM(6),
    UUID(4),
    DURATION(2),
    INSTANT(2),
    DECIMAL(2),
    RECORD(2),
    LIST(2);

    final int weight;

    Kind(int weight) {
        this.weight = weight;
    }
}
