package io.flintlog.internal.output;

import io.flintlog.Level;
import io.flintlog.internal.output.SinkBuffer.Outcome;
import io.flintlog.spi.Batch;
import java.util.Objects;

/** The {@link Batch} that a sink sees: the unsettled records of one batch, up to a limit. */
final class Delivery implements Batch {
    private static final RecordBatch NOTHING = new RecordBatch(0);

    private final SinkBuffer buffer;
    private RecordBatch batch = NOTHING;
    private final byte[] header;
    private int limit;

    Delivery(SinkBuffer buffer, byte[] header) {
        this.buffer = buffer;
        this.header = header;
    }

    void show(RecordBatch next, int maxRecords) {
        batch = next;
        limit = next.settled + Math.min(maxRecords, next.count() - next.settled);
    }

    /** A batch may be large. */
    void letGo() {
        show(NOTHING, 0);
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
        buffer.settle(batch, Objects.checkIndex(records, count() + 1), Outcome.WRITTEN);
    }

    @Override
    public void rejected(int records) {
        buffer.settle(batch, Objects.checkIndex(records, count() + 1), Outcome.REJECTED);
    }

    @Override
    public void spooled(int records) {
        buffer.settle(batch, Objects.checkIndex(records, count() + 1), Outcome.SPOOLED);
    }

    private int position(int record) {
        return batch.settled + Objects.checkIndex(record, count());
    }
}
