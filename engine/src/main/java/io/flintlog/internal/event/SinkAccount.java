package io.flintlog.internal.event;

import io.flintlog.spi.Backlog;
import org.jspecify.annotations.Nullable;

/**
 * One sink's page of the {@link Ledger}. Pending is what the other counts leave, so {@code offered = written + dropped
 * + pending} always holds.
 */
public final class SinkAccount implements Backlog {
    private long offered;
    private long written;
    private long dropped;
    private long spooled;

    /** The pending events that the flusher still holds. */
    private long withFlusher;

    /** The oldest events that the flusher holds, if a shutdown has counted them as dropped already. */
    private long writtenOff;

    private boolean closed;

    // An event that is lost at the queue counts as dropped for every sink that could have accepted its level.
    private @Nullable Ledger ledger;
    private int ranks;
    private long lostAtQueueBefore;
    private long missedInAll;

    /** From now on, the queue's losses at these ranks, one bit for each, are this sink's too. */
    public synchronized void enterService(Ledger engine, int takenRanks, long[] lostAtQueueNow) {
        if (ledger == null) {
            ranks = takenRanks;
            lostAtQueueBefore = sumOfRanks(lostAtQueueNow);
            ledger = engine;
        }
    }

    public synchronized void leaveService(long[] lostAtQueueNow) {
        missedInAll = sumOfRanks(lostAtQueueNow) - lostAtQueueBefore;
        ledger = null;
    }

    private long sumOfRanks(long[] byRank) {
        long sum = 0;
        for (int rank = 0; rank < byRank.length; rank++) {
            sum += (ranks >> rank & 1) * byRank[rank];
        }
        return sum;
    }

    private long missed() {
        return ledger == null ? missedInAll : ledger.lostAtQueue(ranks) - lostAtQueueBefore;
    }

    /** The flusher has taken events for this sink from the queue. */
    public synchronized void book(int events) {
        offered += events;
        withFlusher += events;
        if (closed) {
            writeOffFlushersEvents();
        }
    }

    /** The flusher hands events to the buffer. Returns how many of them, the oldest, were written off meanwhile. */
    public synchronized int leaveFlusher(int events) {
        int gone = (int) Math.min(events, writtenOff);
        writtenOff -= gone;
        withFlusher -= events - gone;
        return gone;
    }

    /** A booked event has turned out not to be for this sink. */
    public synchronized void unbook() {
        offered -= 1 - leaveFlusher(1);
    }

    /** The flusher could not encode a booked event. */
    public synchronized void dropUnencoded() {
        dropped += 1 - leaveFlusher(1);
    }

    /** Counts as dropped what a stuck flusher holds. Should it move again, those events are not written. */
    public synchronized void writeOffFlushersEvents() {
        dropped += withFlusher;
        writtenOff += withFlusher;
        withFlusher = 0;
    }

    /** Whatever the flusher holds or books from now on is dropped. */
    public synchronized void close() {
        closed = true;
        writeOffFlushersEvents();
    }

    // What became of buffered events.

    public synchronized void countWritten(int events) {
        written += events;
    }

    public synchronized void countDropped(int events) {
        dropped += events;
    }

    public synchronized void countSpooled(int events) {
        spooled += events;
    }

    // What became of spooled events.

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

    /** The events that were lost after they were booked to this sink. */
    public synchronized long droppedBySink() {
        return dropped;
    }

    /** Those, and the ones that it missed because the queue lost them. */
    public synchronized long droppedInAll() {
        return dropped + missed();
    }

    public synchronized SinkCounts counts(long errors) {
        long missed = missed();
        return new SinkCounts(
                offered + missed, written, dropped + missed, offered - written - dropped, spooled, errors);
    }
}
