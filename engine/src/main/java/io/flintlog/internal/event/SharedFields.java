package io.flintlog.internal.event;

import java.util.Arrays;

/** Fields that many events carry: a logger's bound ones, or a thread's context. Immutable. */
public final class SharedFields {
    public static final SharedFields NONE = new SharedFields(new Entry[0]);

    /** A field, with the heap that it holds and whether it was cut. An unnamed one holds {@link TraceIds}. */
    public record Entry(Field field, int weight, boolean cut) {}

    public final Entry[] entries;
    public final long weight;
    final boolean cut;
    final TraceIds trace;

    private SharedFields(Entry[] entries) {
        long totalWeight = 0;
        boolean anyCut = false;
        TraceIds latest = TraceIds.NONE;
        for (Entry entry : entries) {
            totalWeight += entry.weight();
            anyCut |= entry.cut();
            latest = entry.field().value instanceof TraceIds ids ? ids : latest;
        }
        this.entries = entries;
        this.weight = totalWeight;
        this.cut = anyCut;
        this.trace = latest;
    }

    public static Entry entry(TraceIds ids) {
        return new Entry(Field.of(Field.UNNAMED, ids), 0, false);
    }

    public SharedFields without(String key) {
        SharedFields rest = this;
        for (Entry entry : entries) {
            if (entry.field().key.equals(key)) {
                rest = rest.minus(entry);
            }
        }
        return rest;
    }

    public SharedFields plus(Entry entry) {
        Entry[] next = Arrays.copyOf(entries, entries.length + 1);
        next[entries.length] = entry;
        return new SharedFields(next);
    }

    /** Adds the entry, and removes the oldest one with its key. */
    public SharedFields replacing(Entry entry) {
        for (Entry old : entries) {
            if (old.field().key.equals(entry.field().key)) {
                return minus(old).plus(entry);
            }
        }
        return plus(entry);
    }

    public SharedFields minus(Entry entry) {
        for (int i = entries.length - 1; i >= 0; i--) {
            if (entries[i].field().equals(entry.field())) {
                Entry[] next = Arrays.copyOf(entries, entries.length - 1);
                System.arraycopy(entries, i + 1, next, i, next.length - i);
                return next.length == 0 ? NONE : new SharedFields(next);
            }
        }
        return this;
    }

    public void putAllInto(FieldList fields) {
        for (Entry entry : entries) {
            if (!entry.field().isUnnamed()) {
                fields.put(entry.field());
            }
        }
    }
}
