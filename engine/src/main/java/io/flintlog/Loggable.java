package io.flintlog;

/** A type that writes its own fields, with no reflection. It is logged as a nested object. */
@FunctionalInterface
public interface Loggable {
    /** Runs on the thread that logs, within the log call. If it throws, the fields written so far are kept. */
    void writeTo(FieldWriter fields);
}
