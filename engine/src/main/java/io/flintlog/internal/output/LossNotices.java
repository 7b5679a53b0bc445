package io.flintlog.internal.output;

import io.flintlog.internal.diagnostics.NanoClock;
import io.flintlog.internal.event.SinkAccount;

/** Sees that each event which a sink loses is announced once: in its own output, or else on standard error. */
public final class LossNotices {
    /** A loss that goes on is announced no more often than this. */
    private static final long INTERVAL_NANOS = 1_000_000_000;

    private final SinkAccount account;
    private final NanoClock clock;

    /** The lost events that have been announced, or are in a notice on its way. */
    private long announced;

    private boolean noticeOnItsWay;
    private boolean suspended;
    private long inRejectedNotices;
    private long progressBeforeLoss;
    private long nextNoticeAt;

    LossNotices(SinkAccount account, NanoClock clock) {
        this.account = account;
        this.clock = clock;
        this.nextNoticeAt = clock.now();
    }

    public synchronized long unannounced() {
        return account.droppedInAll() - announced;
    }

    /**
     * The number of lost events to announce now, often zero. A notice waits until the sink is idle or has moved since
     * the loss, so that one outage gives one notice.
     */
    synchronized long due(boolean urgent, boolean sinkIsIdle, long progress) {
        long owed = unannounced();
        if (owed == 0) {
            progressBeforeLoss = progress;
            return 0;
        }
        boolean ready = !suspended && !noticeOnItsWay && (sinkIsIdle || progress != progressBeforeLoss);
        return ready && (urgent || clock.now() - nextNoticeAt >= 0) ? owed : 0;
    }

    /** Notes that a notice is about to be queued; false if a shutdown has reported these events meanwhile. */
    synchronized boolean claimForNotice(long events, long progress) {
        if (suspended || events > unannounced()) {
            return false;
        }
        announced += events;
        noticeOnItsWay = true;
        nextNoticeAt = clock.now() + INTERVAL_NANOS;
        progressBeforeLoss = progress;
        return true;
    }

    synchronized void settled(long events, boolean accepted) {
        noticeOnItsWay = false;
        inRejectedNotices += accepted ? 0 : events;
    }

    /** A sink that nobody waits for at the exit may never write a notice, so its losses are left to standard error. */
    synchronized void suspend() {
        suspended = true;
    }

    /** A notice was dropped unwritten, so its events are owed again. */
    synchronized void withdraw(long events) {
        noticeOnItsWay = false;
        announced -= events;
    }

    /** The events in notices that the sink would not take. Offering those again could go on for ever. */
    synchronized long inRejectedNotices() {
        return inRejectedNotices;
    }

    synchronized void reportedRejected(long events) {
        inRejectedNotices -= events;
    }

    /** Notes that the caller reports these events on standard error; false if they are no longer all owed. */
    public synchronized boolean claimForReport(long events) {
        if (events > unannounced()) {
            return false;
        }
        announced += events;
        return true;
    }
}
