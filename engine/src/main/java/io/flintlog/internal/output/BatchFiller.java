package io.flintlog.internal.output;

import io.flintlog.Level;
import io.flintlog.internal.diagnostics.Origin;
import io.flintlog.spi.ByteOutput;
import org.jspecify.annotations.Nullable;

/**
 * Adds records to one batch at a time, by way of a small array that stays in the flusher's cache. A batch's memory was
 * last read by the writer, on another core, so each small store into it would stall; one large copy does not.
 */
public final class BatchFiller {
    private final byte[] chunk = new byte[16 * 1024];

    /** The last bytes of the batch, which are not in its own array yet. */
    private int chunkSize;

    /** If this throws, the record has not been added. */
    public void add(RecordBatch batch, ByteOutput record, boolean asLine, Level level, @Nullable Origin origin) {
        int length = record.size() + (asLine ? 1 : 0);
        if (length > chunk.length - chunkSize) {
            complete(batch);
            if (length > chunk.length) {
                batch.add(record, asLine, level, origin);
                return;
            }
        }
        System.arraycopy(record.array(), 0, chunk, chunkSize, record.size());
        if (asLine) {
            chunk[chunkSize + length - 1] = '\n';
        }
        batch.addEntry(length, level, origin);
        chunkSize += length;
    }

    /** Must come before the batch is read, and before another is filled. */
    public void complete(RecordBatch batch) {
        System.arraycopy(chunk, 0, batch.bytes, batch.size() - chunkSize, chunkSize);
        chunkSize = 0;
    }
}
