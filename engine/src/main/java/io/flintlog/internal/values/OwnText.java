package io.flintlog.internal.values;

/** A value that a bridge prints by its API's own rules. Only its text is read, under the usual guards. */
public abstract class OwnText {
    protected OwnText() {}

    /** May run the application's code. */
    protected abstract String text();
}
