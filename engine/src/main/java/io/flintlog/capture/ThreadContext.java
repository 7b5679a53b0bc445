package io.flintlog.capture;

import io.flintlog.Scope;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The fields of each thread's open scopes. */
public final class ThreadContext {
    /** An empty holder is a JDK object holding null, so a pooled thread cannot keep our class loader alive. */
    private static final ThreadLocal<AtomicReference<@Nullable SharedFields>> HOLDERS = new ThreadLocal<>();

    /** Until the first scope opens, no event pays for the look-up, and no thread for a table. */
    private static volatile boolean everUsed;

    private ThreadContext() {}

    public static Scope open(@Nullable String key, @Nullable Object value, Limits limits) {
        if (!everUsed) {
            everUsed = true;
        }
        AtomicReference<@Nullable SharedFields> holder = HOLDERS.get();
        if (holder == null) {
            holder = new AtomicReference<>();
            HOLDERS.set(holder);
        }
        OpenScope scope = new OpenScope(holder, SharedFields.entry(key, value, limits));
        scope.add(limits.fields());
        return scope;
    }

    static SharedFields current() {
        AtomicReference<@Nullable SharedFields> holder = everUsed ? HOLDERS.get() : null;
        return holder == null ? SharedFields.NONE : orNone(holder.get());
    }

    private static SharedFields orNone(@Nullable SharedFields fields) {
        return fields == null ? SharedFields.NONE : fields;
    }

    private record OpenScope(AtomicReference<@Nullable SharedFields> holder, SharedFields.Entry entry)
            implements Scope {
        void add(int maxScopes) {
            SharedFields before;
            SharedFields after;
            do {
                before = holder.get();
                SharedFields open = orNone(before);
                // Scopes that are never closed must not grow without bound: a hidden one goes first, else the oldest.
                after = open.entries.length < maxScopes ? open.plus(entry) : open.replacing(entry);
                if (after.entries.length > maxScopes) {
                    after = after.minus(after.entries[0]);
                }
            } while (!holder.compareAndSet(before, after));
        }

        @Override
        public void close() {
            SharedFields before;
            SharedFields after;
            do {
                before = holder.get();
                after = orNone(before).minus(entry);
            } while (!holder.compareAndSet(before, after.entries.length == 0 ? null : after));
        }
    }
}
