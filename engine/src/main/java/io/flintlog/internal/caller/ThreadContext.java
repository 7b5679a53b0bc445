package io.flintlog.internal.caller;

import io.flintlog.Scope;
import io.flintlog.internal.event.FieldList;
import io.flintlog.internal.event.Limits;
import io.flintlog.internal.event.SharedFields;
import io.flintlog.internal.event.TraceIds;
import io.flintlog.internal.values.SharedValues;
import io.flintlog.spi.Fields;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The fields and the trace of each thread's open scopes. */
public final class ThreadContext {
    /** An empty holder is a JDK object holding null, so a pooled thread cannot keep our class loader alive. */
    private static final ThreadLocal<AtomicReference<@Nullable SharedFields>> HOLDERS = new ThreadLocal<>();

    /** Until the first scope opens, no event pays for the look-up, and no thread for a table. */
    private static volatile boolean everUsed;

    private ThreadContext() {}

    public static Scope open(@Nullable String key, @Nullable Object value, Limits limits) {
        return open(SharedValues.entry(key, value, limits), limits, false);
    }

    /** A header that is not valid is kept as a plain field. */
    public static Scope openTrace(@Nullable String traceparent, Limits limits) {
        if (traceparent == null) {
            return () -> {};
        }
        TraceIds ids = TraceIds.ofTraceparent(traceparent);
        return ids == null ? open(TraceIds.HEADER, traceparent, limits) : open(SharedFields.entry(ids), limits, false);
    }

    /** Sets a field with no scope, in the place of every value that its key has. */
    public static void put(String key, @Nullable String value, Limits limits) {
        open(SharedValues.entry(key, value, limits), limits, true);
    }

    private static Scope open(SharedFields.Entry entry, Limits limits, boolean alone) {
        AtomicReference<@Nullable SharedFields> holder = holder();
        SharedFields before;
        SharedFields after;
        do {
            before = holder.get();
            SharedFields open = alone ? orNone(before).without(entry.field().key) : orNone(before);
            // Scopes that are never closed must not grow without bound: a hidden one goes first, else the oldest.
            after = open.entries.length < limits.fields() ? open.plus(entry) : open.replacing(entry);
            if (after.entries.length > limits.fields()) {
                after = after.minus(after.entries[0]);
            }
        } while (!holder.compareAndSet(before, after));
        return new OpenScope(holder, entry);
    }

    /** Removes every value of the key. */
    public static void remove(String key) {
        AtomicReference<@Nullable SharedFields> holder = holder();
        SharedFields before;
        do {
            before = holder.get();
        } while (!holder.compareAndSet(before, orNull(orNone(before).without(Limits.key(key)))));
    }

    public static void clear() {
        holder().set(null);
    }

    /** This thread's fields, as an event would show them. */
    public static Fields fields() {
        FieldList fields = new FieldList(Fields.Kind.MAP);
        current().putAllInto(fields);
        return fields;
    }

    /** What a task takes along to another thread: the context, and the ids of the tracer's current span. */
    static SharedFields toCarry() {
        TraceIds span = Tracers.current();
        return span == null ? current() : current().replacing(SharedFields.entry(span));
    }

    /** Gives this thread another context, and returns the one that it had. */
    static SharedFields swap(SharedFields next) {
        return orNone(holder().getAndSet(orNull(next)));
    }

    static SharedFields current() {
        AtomicReference<@Nullable SharedFields> holder = everUsed ? HOLDERS.get() : null;
        return holder == null ? SharedFields.NONE : orNone(holder.get());
    }

    private static AtomicReference<@Nullable SharedFields> holder() {
        if (!everUsed) {
            everUsed = true;
        }
        AtomicReference<@Nullable SharedFields> holder = HOLDERS.get();
        if (holder == null) {
            holder = new AtomicReference<>();
            HOLDERS.set(holder);
        }
        return holder;
    }

    private static SharedFields orNone(@Nullable SharedFields fields) {
        return fields == null ? SharedFields.NONE : fields;
    }

    private static @Nullable SharedFields orNull(SharedFields fields) {
        return fields.entries.length == 0 ? null : fields;
    }

    private record OpenScope(AtomicReference<@Nullable SharedFields> holder, SharedFields.Entry entry)
            implements Scope {
        @Override
        public void close() {
            SharedFields before;
            do {
                before = holder.get();
            } while (!holder.compareAndSet(before, orNull(orNone(before).minus(entry))));
        }
    }
}
