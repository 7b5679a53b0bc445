package io.flintlog.internal.dispatch;

import io.flintlog.LogFormat;
import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.internal.event.Levels;
import io.flintlog.internal.output.RecordBatch;
import io.flintlog.internal.output.SinkBuffer;
import io.flintlog.internal.output.SinkCounts;
import io.flintlog.internal.output.SinkWriter;
import io.flintlog.internal.queue.EventQueue;
import io.flintlog.spi.ByteOutput;
import org.jspecify.annotations.Nullable;

/** The flusher's side of one sink: it picks the sink's events, gathers their records, and announces its losses. */
public final class Route {
    /** Gives the encoder for an event that chose its own format. */
    public interface FormatChoice {
        Encoder encoder(LogFormat format);
    }

    /** A loss that goes on is announced no more often than this. */
    private static final long NOTICE_INTERVAL_NANOS = 1_000_000_000;

    private final SinkWriter writer;
    private final SinkBuffer buffer;
    private final Levels levels;
    private final int threshold;
    private final String writerThreadName;
    private final Encoder encoder;

    /** Null for a sink with a format of its own, whose records are not lines. */
    private final @Nullable FormatChoice choice;

    private final EventQueue queue;
    private RecordBatch staged;
    private long progressBeforeLoss;
    private long nextNoticeAt = System.nanoTime();
    private boolean reportedFeedback;

    /** What the queue had lost when this route came into service, and when it left. */
    private volatile long lostBefore = -1;

    private volatile long lostUntil = -1;

    public Route(SinkWriter writer, Levels levels, Encoder encoder, @Nullable FormatChoice choice, EventQueue queue) {
        this.writer = writer;
        this.buffer = writer.buffer();
        this.levels = levels;
        this.threshold = levels.floor();
        this.writerThreadName = writer.threadName();
        this.encoder = encoder;
        this.choice = choice;
        this.queue = queue;
        this.staged = buffer.newBatch(0);
    }

    public SinkWriter writer() {
        return writer;
    }

    void enterService() {
        if (lostBefore < 0) {
            lostBefore = queue.counts().lostFrom(threshold);
        }
    }

    void leaveService() {
        lostUntil = queue.counts().lostFrom(threshold);
    }

    /** The sink's counters, with the events that it missed because the queue lost them. */
    public SinkCounts counts() {
        return buffer.counts(missed());
    }

    private long missed() {
        return (lostUntil >= 0 ? lostUntil : queue.counts().lostFrom(threshold)) - lostBefore;
    }

    void offer(EventView event) {
        if (event.level().ordinal() < (levels.isUniform() ? threshold : levels.threshold(event.component()))
                || isFeedback(event)) {
            return;
        }
        try {
            LogFormat chosen = event.chosenFormat();
            ByteOutput record = (chosen == null || choice == null ? encoder : choice.encoder(chosen)).encode(event);
            if (!staged.hasRoomFor(record.size() + 1)) {
                handOver();
                if (!staged.hasRoomFor(record.size() + 1)) {
                    staged = buffer.newBatch(record.size() + 1);
                }
            }
            staged.add(record, choice != null, event.level());
        } catch (Throwable failure) {
            buffer.dropUnencoded();
            writer.problems().report("cannot encode an event: " + Diagnostics.describe(failure));
        }
    }

    /** A sink that logs whenever it writes would otherwise feed itself for ever. */
    private boolean isFeedback(EventView event) {
        if (!event.realThreadName().endsWith(writerThreadName)) {
            return false;
        }
        if (!reportedFeedback) {
            reportedFeedback = true;
            writer.problems().mention("logs while it writes; those events go to the other sinks only");
        }
        return true;
    }

    void handOver() {
        if (staged.count() > 0) {
            staged = buffer.accept(staged);
        }
    }

    /** The number of lost events that no notice has told of yet. */
    long unannounced() {
        return missed() + buffer.dropped() - buffer.announced();
    }

    /**
     * The number of lost events to announce now, often zero. A notice waits until the sink moves again, so that one
     * outage gives one notice.
     */
    long lossToAnnounce(boolean urgent) {
        long owed = unannounced();
        if (owed == 0) {
            progressBeforeLoss = buffer.progress();
            return 0;
        }
        boolean due = urgent || System.nanoTime() - nextNoticeAt >= 0;
        return due && buffer.isReadyForNotice(progressBeforeLoss) ? owed : 0;
    }

    void announce(EventView notice, long lost) {
        nextNoticeAt = System.nanoTime() + NOTICE_INTERVAL_NANOS;
        progressBeforeLoss = buffer.progress();
        ByteOutput record;
        try {
            record = encoder.encode(notice);
        } catch (Throwable failure) {
            buffer.announce(null, lost);
            writer.problems().mention("dropped " + lost + " events, and its format cannot say so");
            return;
        }
        RecordBatch batch = new RecordBatch(record.size() + 1);
        batch.add(record, choice != null, notice.level());
        buffer.announce(batch, lost);
    }

    void release() {
        encoder.release();
    }
}
