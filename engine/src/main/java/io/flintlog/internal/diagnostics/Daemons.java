package io.flintlog.internal.diagnostics;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Flintlog's own threads. */
public final class Daemons {
    private static final class Daemon extends Thread {
        Daemon(String name, Runnable task) {
            // Nothing of the thread that happened to log first may be kept alive: no thread-locals, no class loader.
            super(null, task, name, 0, false);
        }

        /** One from outside, as to a whole thread group, would close the channel that is being written, and double its last records. */
        @Override
        public void interrupt() {
            if (equals(currentThread())) {
                abort();
            }
        }

        void abort() {
            super.interrupt();
        }
    }

    /** The name of a thread that works for a sink ends in this and the name of the sink. */
    public static final String SINK_PREFIX = "flintlog-sink-";

    private Daemons() {}

    public static Thread create(String name, Runnable task) {
        Thread thread = new Daemon(name, task);
        thread.setDaemon(true);
        thread.setContextClassLoader(Daemons.class.getClassLoader());
        return thread;
    }

    /** Interrupts a thread from {@link #create}, which ignores any other interrupt from outside. */
    public static void abort(Thread thread) {
        ((Daemon) thread).abort();
    }

    /** Whether this is one of our threads or of a sink's, which must never wait for the queue that they empty. */
    public static boolean isCurrent() {
        Thread thread = Thread.currentThread();
        return thread instanceof Daemon || thread.getName().contains(SINK_PREFIX);
    }

    /** Waits for the thread to end, until a {@link System#nanoTime} deadline. An interrupt is kept for the caller. */
    public static boolean join(Thread thread, long deadline) {
        boolean interrupted = false;
        while (thread.isAlive() && deadline - System.nanoTime() > 0 && !thread.equals(Thread.currentThread())) {
            try {
                TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return !thread.isAlive();
    }

    /** Parks for the time at most, and does so even if the thread is interrupted, which it stays. */
    public static void park(long nanos) {
        boolean interrupted = Thread.interrupted();
        try {
            LockSupport.parkNanos(nanos);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
