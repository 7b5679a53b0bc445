package io.flintlog.internal.caller;

import io.flintlog.internal.diagnostics.OwnLoader;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Gives each thread the holder of its context. A pooled thread outlives a web application, and a context that was left
 * on it would keep that application's class loader alive. So in such a loader the thread has only a weak reference,
 * and the strong one is here.
 */
final class ContextHolders {
    /** The holder, or a weak reference to it. Both are JDK types. */
    private static final ThreadLocal<Object> OF_THREAD = new ThreadLocal<>();

    private static final Map<Thread, AtomicReference<@Nullable ContextSnapshot>> KEPT = new WeakHashMap<>();

    private ContextHolders() {}

    /** Null if the thread has never had a context. */
    @SuppressWarnings("unchecked") // only create() fills the thread-local
    static @Nullable AtomicReference<@Nullable ContextSnapshot> find() {
        Object found = OF_THREAD.get();
        return (AtomicReference<@Nullable ContextSnapshot>)
                (found instanceof WeakReference<?> weak ? weak.get() : found);
    }

    static AtomicReference<@Nullable ContextSnapshot> create() {
        AtomicReference<@Nullable ContextSnapshot> holder = new AtomicReference<>();
        if (OwnLoader.ifTemporary() == null) {
            OF_THREAD.set(holder);
        } else {
            synchronized (KEPT) {
                KEPT.put(Thread.currentThread(), holder);
            }
            OF_THREAD.set(new WeakReference<>(holder));
        }
        return holder;
    }
}
