package io.flintlog.internal.caller;

import io.flintlog.Scope;
import io.flintlog.internal.event.Limits;
import io.flintlog.internal.event.SharedFields;
import io.flintlog.internal.event.TraceIds;
import io.flintlog.internal.values.SharedValues;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Holds each thread's {@link ContextSnapshot}: its open scopes and its MDC. A change is a compare-and-set, since any
 * thread may close a scope.
 */
public final class ThreadContext {
    /** An empty holder is a JDK object holding null, so a pooled thread cannot keep our class loader alive. */
    private static final ThreadLocal<AtomicReference<@Nullable ContextSnapshot>> HOLDERS = new ThreadLocal<>();

    /** Until a context is first used, events skip the thread-local look-up. */
    private static volatile boolean everUsed;

    private ThreadContext() {}

    public static Scope open(@Nullable String key, @Nullable Object value, Limits limits) {
        return open(String.valueOf(key), value, SharedValues.entry(key, value, limits), limits);
    }

    /** A header that is not valid is kept as a plain field. */
    public static Scope openTrace(@Nullable String traceparent, Limits limits) {
        if (traceparent == null) {
            return () -> {};
        }
        TraceIds ids = TraceIds.ofTraceparent(traceparent);
        return ids == null
                ? open(TraceIds.HEADER, traceparent, limits)
                : open(null, null, SharedFields.entry(ids), limits);
    }

    private static Scope open(@Nullable String key, @Nullable Object value, SharedFields.Entry entry, Limits limits) {
        AtomicReference<@Nullable ContextSnapshot> holder = holder();
        ContextSnapshot before;
        do {
            before = holder.get();
        } while (!holder.compareAndSet(before, orEmpty(before).withScope(key, value, entry, limits)));
        return new OpenScope(holder, entry);
    }

    /** {@code MDC.put}: sets a field that has no scope. */
    public static void put(String key, @Nullable String value, Limits limits) {
        AtomicReference<@Nullable ContextSnapshot> holder = holder();
        ContextSnapshot before;
        do {
            before = holder.get();
        } while (!holder.compareAndSet(before, orEmpty(before).put(key, value, limits)));
    }

    /** {@code MDC.get}: the value as it was put, whatever the limits make of it in an event. */
    public static @Nullable String get(String key) {
        return snapshot().get(key);
    }

    /** {@code MDC.remove}. */
    public static void remove(String key) {
        AtomicReference<@Nullable ContextSnapshot> holder = holder();
        ContextSnapshot before;
        do {
            before = holder.get();
        } while (!holder.compareAndSet(before, orNull(orEmpty(before).remove(key))));
    }

    /** {@code MDC.clear}. */
    public static void clear() {
        AtomicReference<@Nullable ContextSnapshot> holder = holder();
        ContextSnapshot before;
        do {
            before = holder.get();
        } while (!holder.compareAndSet(before, orNull(orEmpty(before).clear())));
    }

    /** {@code MDC.getCopyOfContextMap}. */
    public static Map<String, @Nullable String> toMap() {
        return snapshot().toMap();
    }

    /** {@code MDC.setContextMap}. */
    public static void replaceAll(Map<String, ? extends @Nullable String> values, Limits limits) {
        AtomicReference<@Nullable ContextSnapshot> holder = holder();
        ContextSnapshot before;
        do {
            before = holder.get();
        } while (!holder.compareAndSet(before, orNull(orEmpty(before).replaceAll(values, limits))));
    }

    /** What a task takes along to another thread: the context, and the ids of the tracer's current span. */
    static ContextSnapshot toCarry() {
        TraceIds span = Tracers.current();
        return span == null ? snapshot() : snapshot().withTrace(span);
    }

    /** Gives this thread another context, and returns the one that it had. */
    static ContextSnapshot swap(ContextSnapshot next) {
        return orEmpty(holder().getAndSet(orNull(next)));
    }

    /** This thread's fields, for an event to point to. */
    static SharedFields current() {
        AtomicReference<@Nullable ContextSnapshot> holder = everUsed ? HOLDERS.get() : null;
        ContextSnapshot snapshot = holder == null ? null : holder.get();
        return snapshot == null ? SharedFields.NONE : snapshot.fields();
    }

    private static ContextSnapshot snapshot() {
        AtomicReference<@Nullable ContextSnapshot> holder = everUsed ? HOLDERS.get() : null;
        return orEmpty(holder == null ? null : holder.get());
    }

    private static AtomicReference<@Nullable ContextSnapshot> holder() {
        if (!everUsed) {
            everUsed = true;
        }
        AtomicReference<@Nullable ContextSnapshot> holder = HOLDERS.get();
        if (holder == null) {
            holder = new AtomicReference<>();
            HOLDERS.set(holder);
        }
        return holder;
    }

    private static ContextSnapshot orEmpty(@Nullable ContextSnapshot snapshot) {
        return snapshot == null ? ContextSnapshot.EMPTY : snapshot;
    }

    private static @Nullable ContextSnapshot orNull(ContextSnapshot snapshot) {
        return snapshot.isEmpty() ? null : snapshot;
    }

    private record OpenScope(AtomicReference<@Nullable ContextSnapshot> holder, SharedFields.Entry entry)
            implements Scope {
        @Override
        public void close() {
            ContextSnapshot before;
            do {
                before = holder.get();
            } while (!holder.compareAndSet(before, orNull(orEmpty(before).withoutScope(entry))));
        }
    }
}
