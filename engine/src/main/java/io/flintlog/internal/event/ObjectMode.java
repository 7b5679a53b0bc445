package io.flintlog.internal.event;

/** The key {@code objects}: how a record or bean that is given as a field is read. */
public enum ObjectMode {
    /** By its getters, through Jackson. */
    STRUCTURE,

    /** By its {@code toString()}. */
    TEXT;

    private static volatile boolean textInUse;

    /** Whether any engine has been set to {@link #TEXT}. All engines share a thread's context. */
    public static boolean isTextInUse() {
        return textInUse;
    }

    void noteInUse() {
        if (this == TEXT) {
            textInUse = true;
        }
    }
}
