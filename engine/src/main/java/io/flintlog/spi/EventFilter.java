package io.flintlog.spi;

/**
 * Decides which events go on to the sinks and the recorder.
 *
 * <p>It runs on the flusher, one event at a time, so it must not block. It sees the event before redaction, and must not
 * keep it. If it throws, that is reported and the event is kept.
 */
@FunctionalInterface
public interface EventFilter {
    /** True keeps the event. One that is left out is not a loss, and gets no {@code seq}. */
    boolean accepts(LogEvent event);
}
