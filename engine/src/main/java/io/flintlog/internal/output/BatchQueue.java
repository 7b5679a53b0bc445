package io.flintlog.internal.output;

import org.jspecify.annotations.Nullable;

/** Batches in order, linked through themselves, so that adding one cannot fail for lack of heap. Not thread-safe. */
final class BatchQueue {
    private @Nullable RecordBatch first;
    private @Nullable RecordBatch last;
    private int size;

    void add(RecordBatch batch) {
        if (last == null) {
            first = batch;
        } else {
            last.next = batch;
        }
        last = batch;
        size++;
    }

    /** Adds it at the front. */
    void push(RecordBatch batch) {
        batch.next = first;
        first = batch;
        last = last == null ? batch : last;
        size++;
    }

    @Nullable
    RecordBatch poll() {
        RecordBatch oldest = first;
        if (oldest != null) {
            first = oldest.next;
            last = first == null ? null : last;
            oldest.next = null;
            size--;
        }
        return oldest;
    }

    @Nullable
    RecordBatch first() {
        return first;
    }

    @Nullable
    RecordBatch last() {
        return last;
    }

    int size() {
        return size;
    }
}
