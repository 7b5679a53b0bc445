package io.flintlog.internal.engine;

import io.flintlog.internal.diagnostics.Daemons;
import io.flintlog.internal.diagnostics.OwnLoader;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Notices that Flintlog's class loader has been closed, as when a web application is removed, and undoes what would
 * keep that loader alive for ever: threads, shutdown hooks, handlers. It has a thread while there is anything to undo.
 */
public final class LoaderWatch implements Runnable {
    private static final long INTERVAL_NANOS = 500_000_000;

    private static final Set<Runnable> cleanUps = new LinkedHashSet<>();
    private static final Set<String> preloaded = new HashSet<>();
    private static @Nullable Thread watcher;
    private static volatile boolean loaderClosed;

    private final ClassLoader loader;

    private LoaderWatch(ClassLoader loader) {
        this.loader = loader;
    }

    /** A closed loader loads no more classes, so those that the given ones need are loaded now. */
    public static void add(Runnable cleanUp, List<Class<?>> needed) {
        ClassLoader loader = OwnLoader.ifTemporary();
        if (loader == null || !isOpen(loader)) {
            return;
        }
        synchronized (preloaded) {
            ClassPreloader.loadReachable(needed, preloaded);
        }
        synchronized (cleanUps) {
            if (watcher == null) {
                Thread thread = Daemons.create("flintlog-loader-watch", new LoaderWatch(loader));
                thread.start();
                watcher = thread;
            }
            cleanUps.add(cleanUp);
        }
    }

    public static void remove(Runnable cleanUp) {
        Thread ended;
        synchronized (cleanUps) {
            if (!cleanUps.remove(cleanUp) || !cleanUps.isEmpty() || loaderClosed) {
                return;
            }
            ended = watcher;
            watcher = null;
        }
        if (ended != null) {
            // A container warns of threads that outlast its application.
            LockSupport.unpark(ended);
            Daemons.join(ended, System.nanoTime() + INTERVAL_NANOS);
        }
    }

    /** Whether no engine may start any more. */
    static boolean isLoaderClosed() {
        return loaderClosed;
    }

    @Override
    public void run() {
        while (isWatcher()) {
            try {
                if (isOpen(loader)) {
                    Daemons.park(INTERVAL_NANOS);
                } else {
                    cleanUp();
                    return;
                }
            } catch (Throwable noHeapLeft) {
                Daemons.park(INTERVAL_NANOS);
            }
        }
    }

    private static boolean isWatcher() {
        synchronized (cleanUps) {
            return Thread.currentThread().equals(watcher) && !cleanUps.isEmpty();
        }
    }

    private static void cleanUp() {
        loaderClosed = true;
        while (true) {
            Runnable next;
            synchronized (cleanUps) {
                if (cleanUps.isEmpty()) {
                    watcher = null;
                    return;
                }
                next = cleanUps.iterator().next();
                cleanUps.remove(next);
            }
            next.run();
        }
    }

    private static boolean isOpen(ClassLoader loader) {
        try {
            return loader.getResource(LoaderWatch.class.getName().replace('.', '/') + ".class") != null;
        } catch (IllegalStateException stopped) {
            return false;
        }
    }
}
