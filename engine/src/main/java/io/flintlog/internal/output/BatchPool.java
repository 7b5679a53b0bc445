package io.flintlog.internal.output;

import org.jspecify.annotations.Nullable;

/** One sink's empty batches, kept to be filled again. */
final class BatchPool {
    /** Large, since waking a writer can cost tens of microseconds; below what G1 treats as a humongous object. */
    private static final int MAX_BATCH_BYTES = 480 * 1024;

    private final BatchQueue spares = new BatchQueue();
    private final int batchBytes;
    private final long bufferBytes;

    BatchPool(long bufferBytes) {
        this.bufferBytes = bufferBytes;
        this.batchBytes = (int) Math.min(MAX_BATCH_BYTES, bufferBytes / 4);
    }

    RecordBatch take(int leastBytes) {
        RecordBatch spare = leastBytes <= batchBytes ? pollSpare() : null;
        return spare != null ? spare : new RecordBatch(Math.max(batchBytes, leastBytes));
    }

    private synchronized @Nullable RecordBatch pollSpare() {
        return spares.poll();
    }

    synchronized void give(RecordBatch batch) {
        if (batch.bytes.length == batchBytes && (spares.size() - 1L) * batchBytes < bufferBytes) {
            batch.clear();
            spares.push(batch);
        }
    }

    synchronized void shrinkTo(int batches) {
        while (spares.size() > batches) {
            spares.poll();
        }
    }
}
