package io.flintlog.spi;

/**
 * Accounts for the events that a sink keeps on disk, to deliver later. They stay pending in its counters until it says
 * what became of them. Any thread may call it.
 */
public interface Backlog {
    /** Adds events that an earlier run left behind. */
    void recovered(long events);

    /** Says that kept events have been delivered. */
    void written(long events);

    /** Says that kept events are lost; the loss is announced like any other. */
    void dropped(long events);
}
