package io.flintlog.recorder;

import io.flintlog.spi.LogEvent;

/** Is told what a {@link RecordingReader} finds, on the thread that reads. */
@FunctionalInterface
public interface RecordingListener {
    /** An event, in the order of recording. Unlike the one that a format sees, it may be kept. */
    void onEvent(LogEvent event);

    /** The writer has overwritten this many events before the reader came to them. */
    default void onLapped(long missedEvents) {}

    /** A part of the file cannot be read. Reading goes on after it, if anything is left. */
    default void onDamage(String description) {}
}
