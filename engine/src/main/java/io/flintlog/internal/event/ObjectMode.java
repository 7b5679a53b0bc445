package io.flintlog.internal.event;

/** The key {@code objects}: how a record or bean that is given as a field is read. */
public enum ObjectMode {
    /** By its getters, through Jackson. */
    STRUCTURE,

    /** By its {@code toString()}. */
    TEXT
}
