package io.flintlog.internal.engine;

import io.flintlog.internal.diagnostics.Daemons;
import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.internal.dispatch.Flusher;
import io.flintlog.internal.output.SinkCounts;
import io.flintlog.internal.queue.EventQueue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Closes an engine whose class loader has been closed, as when a web application is removed. Its threads and its
 * shutdown hook would keep that loader alive for ever.
 */
final class LoaderWatch implements Runnable {
    private static final long INTERVAL_NANOS = 900_000_000;
    private static final String PROBE = LoaderWatch.class.getName().replace('.', '/') + ".class";

    private final Runnable close;
    private final @Nullable ClassLoader loader;
    private long nextLookAt = System.nanoTime();
    private boolean closing;

    LoaderWatch(Runnable close) {
        ClassLoader own = LoaderWatch.class.getClassLoader();
        this.close = close;
        this.loader = own != null && !own.equals(ClassLoader.getSystemClassLoader()) && isOpen(own) ? own : null;
        if (loader != null) {
            // A closed loader loads no more classes, so those for closing are loaded now, with their nested ones.
            for (Class<?> type : List.of(
                    RunningEngine.class,
                    Housekeeper.class,
                    Integration.class,
                    EventQueue.class,
                    Flusher.class,
                    SinkCounts.class,
                    Diagnostics.class)) {

                Class<?>[] unused = type.getNestMembers();
            }
        }
    }

    @Override
    public void run() {
        if (loader != null && !closing && System.nanoTime() - nextLookAt >= 0) {
            nextLookAt = System.nanoTime() + INTERVAL_NANOS;
            closing = !isOpen(loader);
            if (closing) {
                Daemons.create("flintlog-close", close).start();
            }
        }
    }

    private static boolean isOpen(ClassLoader loader) {
        try {
            return loader.getResource(PROBE) != null;
        } catch (IllegalStateException stopped) {
            return false;
        }
    }
}
