package io.flintlog.internal.output;

import io.flintlog.spi.Backlog;

/** One sink's counts. Pending is what the others leave, so {@code offered = written + dropped + pending} always holds. */
public final class Ledger implements Backlog {
    private long offered;
    private long written;
    private long dropped;
    private long spooled;

    synchronized void offer(long events) {
        offered += events;
    }

    synchronized void write(long events) {
        written += events;
    }

    /** Never more than are in memory: a close may have counted them already. */
    synchronized void drop(long events) {
        dropped += Math.min(events, offered - written - dropped - spooled);
    }

    synchronized void spool(long events) {
        spooled += events;
    }

    @Override
    public synchronized void recovered(long events) {
        offered += events;
        spooled += events;
    }

    @Override
    public synchronized void written(long events) {
        written += unspool(events);
    }

    @Override
    public synchronized void dropped(long events) {
        dropped += unspool(events);
    }

    /** A sink cannot tell the loss notices in its spool from events, and those were never counted. */
    private long unspool(long records) {
        long events = Math.min(records, spooled);
        spooled -= events;
        return events;
    }

    synchronized long dropped() {
        return dropped;
    }

    /** The counts, with events that were meant for the sink and never reached its buffer. */
    synchronized SinkCounts counts(long missed, long errors) {
        return new SinkCounts(
                offered + missed, written, dropped + missed, offered - written - dropped, spooled, errors);
    }
}
