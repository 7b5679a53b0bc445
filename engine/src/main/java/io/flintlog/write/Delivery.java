package io.flintlog.write;

import io.flintlog.Level;
import io.flintlog.spi.Batch;
import io.flintlog.write.SinkBuffer.Outcome;
import java.util.Objects;

/** The {@link Batch} that a sink sees: the unsettled records of one batch, up to a limit. */
final class Delivery implements Batch {
    private final SinkBuffer buffer;
    private final RecordBatch batch;
    private final byte[] header;
    private final int limit;

    Delivery(SinkBuffer buffer, RecordBatch batch, byte[] header, int maxRecords) {
        this.buffer = buffer;
        this.batch = batch;
        this.header = header;
        this.limit = batch.settled + Math.min(maxRecords, batch.count() - batch.settled);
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
