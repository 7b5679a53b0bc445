package io.flintlog.internal.config;

import io.flintlog.spi.Format;

/** A format of text for people. It writes UTF-8, which the engine turns into the sink's charset. */
public interface TextFormat extends Format {
    /** Whether every event needs its call site. That turns {@code location} on, unless it is set. */
    default boolean needsCaller() {
        return false;
    }

    /** Whether it ever writes the call site. If nothing does, no call pays for finding it. */
    default boolean canShowCaller() {
        return true;
    }

    /** Whether a record holds its own line ends, if any, so that the engine must add none. */
    default boolean endsItsOwnLines() {
        return false;
    }

    /** Whether it must stay UTF-8 on any console, as JSON must. */
    default boolean isAlwaysUtf8() {
        return false;
    }

    static boolean canShowCaller(Format format) {
        return !(format instanceof TextFormat text) || text.canShowCaller();
    }

    static boolean endsItsOwnLines(Format format) {
        return format instanceof TextFormat text && text.endsItsOwnLines();
    }
}
