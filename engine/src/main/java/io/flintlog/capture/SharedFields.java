package io.flintlog.capture;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Fields that many events carry: a logger's bound ones, or a thread's context. Immutable. */
final class SharedFields {
    static final SharedFields NONE = new SharedFields(new Entry[0]);

    /** A field, with the heap that it holds and whether it was cut. An unnamed one holds {@link TraceIds}. */
    record Entry(Field field, int weight, boolean cut) {}

    final Entry[] entries;
    final long weight;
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

    /** Freezes a value. It is repeated in every event, so it gets a quarter of the limit. */
    static Entry entry(@Nullable String key, @Nullable Object value, Limits limits) {
        if (value instanceof String text && Budget.fitsUnmeasured(text, limits.bytes() / 4)) {
            return new Entry(Field.of(Limits.key(key), text), Budget.VALUE_WEIGHT + 2 * text.length(), false);
        }
        Budget budget = new Budget(limits, limits.bytes() / 4);
        Field field = ValueCapture.structured(budget).captureGuarded(Limits.key(key), value);
        return new Entry(field, budget.weight(), budget.wasCut());
    }

    static Entry entry(TraceIds ids) {
        return new Entry(Field.of(Field.UNNAMED, ids), 0, false);
    }

    SharedFields without(String key) {
        SharedFields rest = this;
        for (Entry entry : entries) {
            if (entry.field().key.equals(key)) {
                rest = rest.minus(entry);
            }
        }
        return rest;
    }

    SharedFields plus(Entry entry) {
        Entry[] next = Arrays.copyOf(entries, entries.length + 1);
        next[entries.length] = entry;
        return new SharedFields(next);
    }

    /** Adds the entry, and removes the oldest one with its key. */
    SharedFields replacing(Entry entry) {
        for (Entry old : entries) {
            if (old.field().key.equals(entry.field().key)) {
                return minus(old).plus(entry);
            }
        }
        return plus(entry);
    }

    SharedFields minus(Entry entry) {
        for (int i = entries.length - 1; i >= 0; i--) {
            if (entries[i].field().equals(entry.field())) {
                Entry[] next = Arrays.copyOf(entries, entries.length - 1);
                System.arraycopy(entries, i + 1, next, i, next.length - i);
                return next.length == 0 ? NONE : new SharedFields(next);
            }
        }
        return this;
    }

    void putAllInto(FieldList fields) {
        for (Entry entry : entries) {
            if (!entry.field().isUnnamed()) {
                fields.put(entry.field());
            }
        }
    }
}
