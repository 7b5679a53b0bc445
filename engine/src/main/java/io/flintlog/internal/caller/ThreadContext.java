package io.flintlog.internal.caller;

import io.flintlog.Scope;
import io.flintlog.internal.event.Limits;
import io.flintlog.internal.event.SharedField;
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
    private static final Scope NO_SCOPE = new OpenScope(new AtomicReference<>(), null, null, null);

    /** Until a context is first used, events skip the thread-local look-up. */
    private static volatile boolean everUsed;

    private ThreadContext() {}

    /** With no stack or heap left, the scope adds nothing. */
    public static Scope open(@Nullable String key, @Nullable Object value, Limits limits) {
        try {
            return open(String.valueOf(key), value, SharedValues.entry(key, value, limits), limits);
        } catch (VirtualMachineError noStackOrHeap) {
            return NO_SCOPE;
        }
    }

    /** A header that is not valid is kept as a plain field. */
    public static Scope openTrace(@Nullable String traceparent, Limits limits) {
        if (traceparent == null) {
            return NO_SCOPE;
        }
        try {
            TraceIds ids = TraceIds.ofTraceparent(traceparent);
            return ids == null
                    ? open(TraceIds.HEADER, traceparent, limits)
                    : open(null, null, SharedField.of(ids), limits);
        } catch (VirtualMachineError noStackOrHeap) {
            return NO_SCOPE;
        }
    }

    private static Scope open(@Nullable String key, @Nullable Object value, SharedField entry, Limits limits) {
        AtomicReference<@Nullable ContextSnapshot> holder = holder();
        while (true) {
            ContextSnapshot before = holder.get();
            ContextSnapshot after = orEmpty(before).withScope(key, value, entry, limits);
            // If an old scope had to go to make room, going back would revive it.
            boolean canGoBack = after.size() > orEmpty(before).size();
            // Made first, since a field whose scope could not be made would stay for good.
            Scope scope = new OpenScope(holder, entry, before, canGoBack ? after : null);
            if (holder.compareAndSet(before, after)) {
                return scope;
            }
        }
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
        AtomicReference<@Nullable ContextSnapshot> holder = everUsed ? ContextHolders.find() : null;
        ContextSnapshot snapshot = holder == null ? null : holder.get();
        return snapshot == null ? SharedFields.NONE : snapshot.fields();
    }

    private static ContextSnapshot snapshot() {
        AtomicReference<@Nullable ContextSnapshot> holder = everUsed ? ContextHolders.find() : null;
        return orEmpty(holder == null ? null : holder.get());
    }

    private static AtomicReference<@Nullable ContextSnapshot> holder() {
        AtomicReference<@Nullable ContextSnapshot> holder = ContextHolders.find();
        if (holder == null) {
            holder = ContextHolders.create();
            everUsed = true;
        }
        return holder;
    }

    private static ContextSnapshot orEmpty(@Nullable ContextSnapshot snapshot) {
        return snapshot == null ? ContextSnapshot.EMPTY : snapshot;
    }

    private static @Nullable ContextSnapshot orNull(ContextSnapshot snapshot) {
        return snapshot.isEmpty() ? null : snapshot;
    }

    /** While the context is still {@code after}, as it usually is, closing goes back to {@code before} and allocates nothing. */
    private record OpenScope(
            AtomicReference<@Nullable ContextSnapshot> holder,
            @Nullable SharedField entry,
            @Nullable ContextSnapshot before,
            @Nullable ContextSnapshot after)
            implements Scope {
        @Override
        public void close() {
            if (entry == null || (after != null && holder.compareAndSet(after, before))) {
                return;
            }
            try {
                ContextSnapshot now;
                do {
                    now = holder.get();
                } while (!holder.compareAndSet(now, orNull(orEmpty(now).withoutScope(entry))));
            } catch (OutOfMemoryError noHeapLeft) {
                // Missing fields do less harm than one request's fields on the next one's events.
                holder.set(null);
            }
        }
    }
}
