package io.flintlog.recorder.write;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs before the default handler of uncaught exceptions that was there already, or before what the JVM would do. */
final class UncaughtHook implements Thread.UncaughtExceptionHandler {
    private final Thread.@Nullable UncaughtExceptionHandler earlier = Thread.getDefaultUncaughtExceptionHandler();
    private volatile @Nullable Consumer<Throwable> action;

    UncaughtHook(Consumer<Throwable> action) {
        this.action = action;
        Thread.setDefaultUncaughtExceptionHandler(this);
    }

    /** A handler that was set later may still call this one, which then only passes the exception on. */
    void remove() {
        action = null;
        if (equals(Thread.getDefaultUncaughtExceptionHandler())) {
            Thread.setDefaultUncaughtExceptionHandler(earlier);
        }
    }

    @Override
    public void uncaughtException(Thread thread, Throwable failure) {
        try {
            Consumer<Throwable> first = action;
            if (first != null) {
                first.accept(failure);
            }
        } finally {
            if (earlier != null) {
                earlier.uncaughtException(thread, failure);
            } else {
                System.err.print("Exception in thread \"" + thread.getName() + "\" ");
                failure.printStackTrace(System.err);
            }
        }
    }
}
