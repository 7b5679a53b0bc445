package io.flintlog.internal.output;

import io.flintlog.Level;
import io.flintlog.spi.Batch;
import java.util.Objects;

/** The {@link Batch} that a sink sees: the unsettled records of one batch, up to a limit. */
final class BatchView implements Batch {
    private final RecordBatch nothing = new RecordBatch(0);
    private final SinkBuffer buffer;
    private final Retries retries;
    private final byte[] header;
    private RecordBatch batch = nothing;
    private int limit;
    private boolean cancelled;

    BatchView(SinkBuffer buffer, Retries retries, byte[] header) {
        this.buffer = buffer;
        this.retries = retries;
        this.header = header;
    }

    void show(RecordBatch next, int maxRecords) {
        batch = next;
        limit = next.settled + Math.min(maxRecords, next.unsettled());
        cancelled = false;
    }

    /** A batch may be large. */
    void release() {
        show(nothing, 0);
    }

    /** Whether a shutdown has counted the rest as dropped. The view is then empty, so that the count stays true. */
    boolean isCancelled() {
        return cancelled;
    }

    @Override
    public int count() {
        return limit - batch.settled;
    }

    @Override
    public byte[] bytes() {
        return batch.bytes;
    }

    @Override
    public int start(int record) {
        return batch.start(position(record));
    }

    @Override
    public int end(int record) {
        return batch.end(position(record));
    }

    @Override
    public Level level(int record) {
        return batch.level(position(record));
    }

    @Override
    public byte[] header() {
        return header;
    }

    @Override
    public void written(int records) {
        settle(records, Outcome.WRITTEN);
    }

    @Override
    public void rejected(int records) {
        settle(records, Outcome.REJECTED);
    }

    @Override
    public void spooled(int records) {
        settle(records, Outcome.SPOOLED);
    }

    @Override
    public void stillMoving() {
        // Bytes that go out before each failed attempt bring no record nearer to being written.
        if (!retries.isFailing(buffer.progress())) {
            buffer.noteProgress();
        }
    }

    void settle(int records, Outcome outcome) {
        if (cancelled) {
            return;
        }

        if (Objects.checkIndex(records, count() + 1) > 0 && !buffer.settle(batch, records, outcome)) {
            cancelled = true;
            limit = batch.settled;
        }
    }

    private int position(int record) {
        return batch.settled + Objects.checkIndex(record, count());
    }
}
