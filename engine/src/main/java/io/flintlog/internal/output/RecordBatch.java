package io.flintlog.internal.output;

import io.flintlog.Level;
import io.flintlog.spi.ByteOutput;
import java.util.Arrays;

/** Encoded records in one array of fixed size. It belongs to one thread at a time. */
public final class RecordBatch {
    private static final Level[] LEVELS = Level.values();

    final byte[] bytes;
    private int[] ends = new int[16];
    private byte[] ranks = new byte[16];
    private int count;
    private int size;

    /** Its place in the order of its buffer. */
    long id;

    long queuedAt;

    /** The records at the front that have been written or dropped. */
    int settled;

    /** For a loss notice, the number of events that it tells of. */
    long announces;

    public RecordBatch(int capacity) {
        bytes = new byte[capacity];
    }

    public int count() {
        return count;
    }

    public boolean hasRoomFor(int length) {
        return length <= bytes.length - size;
    }

    public void add(ByteOutput record, boolean asLine, Level level) {
        reserveRecords(1);
        System.arraycopy(record.array(), 0, bytes, size, record.size());
        size += record.size();
        if (asLine) {
            bytes[size++] = '\n';
        }
        ends[count] = size;
        ranks[count++] = (byte) level.ordinal();
    }

    void addAll(RecordBatch other) {
        reserveRecords(other.count);
        System.arraycopy(other.bytes, 0, bytes, size, other.size);
        System.arraycopy(other.ranks, 0, ranks, count, other.count);
        for (int i = 0; i < other.count; i++) {
            ends[count++] = size + other.ends[i];
        }
        size += other.size;
    }

    private void reserveRecords(int more) {
        if (count + more > ranks.length) {
            int length = 2 * (count + more);
            ends = Arrays.copyOf(ends, length);
            ranks = Arrays.copyOf(ranks, length);
        }
    }

    void clear() {
        count = 0;
        size = 0;
        settled = 0;
        announces = 0;
    }

    int size() {
        return size;
    }

    int start(int record) {
        return record == 0 ? 0 : ends[record - 1];
    }

    int end(int record) {
        return ends[record];
    }

    Level level(int record) {
        return LEVELS[ranks[record]];
    }

    boolean isNotice() {
        return announces > 0;
    }
}
