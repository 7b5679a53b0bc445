package io.flintlog.internal.event;

/** Takes fired events. */
public interface EventIntake {
    /** If this returns, the event is queued or counted. If it throws, it is neither, and the caller counts it. */
    void submit(CapturedEvent event);
}
