package io.flintlog.formats.pattern;

import io.flintlog.spi.ByteOutput;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the bytes that were written for a key. A key has two possible slots, and a slot's array is used again, so the
 * size is bounded and keys that never come back allocate nothing. Not thread-safe.
 */
final class ByteCache {
    private static final int MAX_BYTES = 320;
    private static final int SPARE_BYTES = 16;

    private static final class Slot {
        Object key;
        int hash;
        int length;
        byte[] bytes = {};

        Slot(Object key) {
            this.key = key;
        }
    }

    private final @Nullable Slot[] slots;
    private final int shift;

    /** The size is a power of two. */
    ByteCache(int size) {
        slots = new Slot[size];
        shift = Integer.numberOfLeadingZeros(size) + 1;
    }

    /** Appends what was remembered; false if nothing was. */
    boolean replay(Object key, ByteOutput out) {
        int hash = key.hashCode();
        int index = indexOf(hash);
        return replay(slots[index], key, hash, out) || replay(slots[index ^ 1], key, hash, out);
    }

    private static boolean replay(@Nullable Slot slot, Object key, int hash, ByteOutput out) {
        if (slot == null || slot.hash != hash || !key.equals(slot.key)) {
            return false;
        }
        out.write(slot.bytes, 0, slot.length);
        return true;
    }

    /** Keeps the output from the offset on, in place of the older of the two entries. */
    void remember(Object key, ByteOutput out, int from) {
        int length = out.size() - from;
        if (length > MAX_BYTES) {
            return;
        }
        int hash = key.hashCode();
        int index = indexOf(hash);
        Slot slot = slots[index ^ 1];
        if (slot == null) {
            slot = new Slot(key);
        }
        slots[index ^ 1] = slots[index];
        slots[index] = slot;
        if (slot.bytes.length < length) {
            slot.bytes = new byte[length + SPARE_BYTES];
        }
        slot.key = key;
        slot.hash = hash;
        slot.length = length;
        System.arraycopy(out.array(), from, slot.bytes, 0, length);
    }

    private int indexOf(int hash) {
        return (hash * 0x9E3779B9) >>> shift;
    }
}
