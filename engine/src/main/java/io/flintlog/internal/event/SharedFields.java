package io.flintlog.internal.event;

import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Fields that many events point to: a logger's bound fields, or a thread's context. Immutable. */
public final class SharedFields {
    public static final SharedFields NONE = new SharedFields(new Entry[0], false);

    /**
     * One field. An unnamed one holds {@link TraceIds}.
     *
     * @param weight the heap that the entry keeps alive
     * @param textForm for a value that was read by its getters, what an engine with {@code objects=text} shows instead
     * @param place for a value of the MDC, a number that rises with each new key and that a new value inherits; else 0
     */
    public record Entry(
            Field field, int weight, boolean cut, @Nullable Field textForm, int place) {}

    /** An entry and its field, with two ids. */
    private static final int TRACE_WEIGHT = 224;

    /** The heap that the entries keep alive. */
    public final long weight;

    final boolean cut;

    private final Entry[] entries;

    /** Null if no entry has a text form. */
    private final @Nullable SharedFields textForm;

    /** Found by the flusher, which spares the caller the work. Races are harmless: it is immutable. */
    private @Nullable TraceIds trace;

    /** Takes ownership of the array. {@code leftSomeOut} says that there were more entries than these. */
    public SharedFields(Entry[] entries, boolean leftSomeOut) {
        long totalWeight = 0;
        boolean anyCut = leftSomeOut;
        boolean anyTextForm = false;

        for (Entry entry : entries) {
            totalWeight += entry.weight();
            anyCut |= entry.cut();
            anyTextForm |= entry.textForm() != null;
        }
        this.entries = entries;
        this.weight = totalWeight;
        this.cut = anyCut;

        this.textForm = anyTextForm ? new SharedFields(textForms(entries), leftSomeOut) : null;
    }

    private static Entry[] textForms(Entry[] entries) {
        Entry[] forms = entries.clone();
        for (int i = 0; i < forms.length; i++) {
            Field text = forms[i].textForm();
            if (text != null) {
                forms[i] = new Entry(text, forms[i].weight(), forms[i].cut(), null, forms[i].place());
            }
        }
        return forms;
    }

    public static Entry entry(TraceIds ids) {
        return new Entry(Field.of(Field.UNNAMED, ids), TRACE_WEIGHT, false, null, 0);
    }

    /** The ids of the innermost trace scope, or else those that Micrometer Tracing keeps in the MDC. */
    TraceIds trace() {
        TraceIds known = trace;
        if (known == null) {
            known = findTrace();
            trace = known;
        }
        return known;
    }

    private TraceIds findTrace() {
        TraceIds ofScope = null;
        Object traceId = null;
        Object spanId = null;
        for (Entry entry : entries) {
            Field field = entry.field();
            ofScope = field.value instanceof TraceIds ids ? ids : ofScope;
            traceId = field.key.equals("traceId") ? field.value : traceId;
            spanId = field.key.equals("spanId") ? field.value : spanId;
        }
        return ofScope != null ? ofScope : TraceIds.ofMicrometer(traceId, spanId);
    }

    /** These fields for an engine with this setting, which may not be the one that they were frozen under. */
    public SharedFields readAs(ObjectMode mode) {
        return textForm != null && mode == ObjectMode.TEXT ? textForm : this;
    }

    /** Adds the entry at the end, and removes the one that has its key. */
    public SharedFields replacing(Entry entry) {
        Entry[] next = new Entry[entries.length + 1];
        int count = 0;
        for (Entry old : entries) {
            if (!old.field().key.equals(entry.field().key)) {
                next[count++] = old;
            }
        }
        next[count++] = entry;
        return new SharedFields(count == next.length ? next : Arrays.copyOf(next, count), false);
    }

    /** As {@link #putAllInto}, but a key of the MDC that was put again keeps its place, as it does in Logback. */
    void putAllInOrderOfFirstPut(FieldList fields) {
        for (int i = 1; i < entries.length; i++) {
            if (entries[i].place() != 0 && entries[i].place() < entries[i - 1].place()) {
                Entry[] sorted = entries.clone();
                Arrays.sort(sorted, Comparator.comparingInt(Entry::place));
                new SharedFields(sorted, false).putAllInto(fields);
                break;
            }
        }
        // Of two entries with one key, the later gives the value.
        putAllInto(fields);
    }

    void putAllInto(FieldList fields) {
        for (Entry entry : entries) {
            if (!entry.field().isUnnamed()) {
                fields.put(entry.field());
            }
        }
    }
}
