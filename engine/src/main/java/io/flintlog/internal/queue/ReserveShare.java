package io.flintlog.internal.queue;

/**
 * How much of the {@link Reserve} one thread has used. Shares keep a busy thread from using up the room that a sink's
 * helper needs. Only that thread touches it.
 */
final class ReserveShare {
    /** A thread may use this part of what is free, so there is always some left for the next one. */
    private static final int PARTS = 16;

    private static final int RENEWED_PER_WRITE = 32;

    private final int maxEvents;
    private int events;
    private long bytes;
    private long usedAtProgress = -1;
    private long neededAtProgress = -1;
    private long renewedAtSinkMove;
    private boolean outwaitedSink;

    ReserveShare(int maxEvents) {
        this.maxEvents = maxEvents;
    }

    /** For a thread that must never wait. */
    static ReserveShare unlimited(long progress) {
        ReserveShare share = new ReserveShare(0);
        share.markNeeded(progress);
        return share;
    }

    /** The sink moved while this thread was waiting, so it was not waiting for this thread. */
    void markOutwaitedSink() {
        outwaitedSink = true;
    }

    boolean hasOutwaitedSink() {
        return outwaitedSink;
    }

    /** Output is known to wait for this thread: until it moves, the whole reserve is open to the thread. */
    void markNeeded(long progress) {
        neededAtProgress = progress;
    }

    boolean isNeeded(long progress) {
        return neededAtProgress == progress;
    }

    /** Whether the thread has been let past the present standstill already, and so need not wait it out again. */
    boolean wasLetPast(long progress) {
        return usedAtProgress == progress || isNeeded(progress);
    }

    /**
     * Starts afresh when the reserve has emptied. Until then, each write of the sink renews only a few events,
     * and not for a thread that merely logs faster than the sink writes.
     */
    void renew(long sinkMoves, boolean reserveIsEmpty, long progress) {
        if (reserveIsEmpty && progress != usedAtProgress) {
            events = 0;
            bytes = 0;
            outwaitedSink = false;
        } else if (sinkMoves != renewedAtSinkMove && !outwaitedSink) {
            events = Math.max(0, events - RENEWED_PER_WRITE);
        }
        renewedAtSinkMove = sinkMoves;
    }

    boolean allows(long weight, long freeBytes, long progress) {
        return weight <= freeBytes
                && (isNeeded(progress) || events == 0 || (events < maxEvents && bytes + weight <= freeBytes / PARTS));
    }

    void use(long weight, long progress) {
        events++;
        bytes += weight;
        usedAtProgress = progress;
    }
}
