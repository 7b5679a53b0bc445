package io.flintlog.internal.dispatch;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A request to the flusher: pass every event up to a position in the queue on to the sinks' buffers, and then act. */
final class Barrier {
    final long[] position;
    final @Nullable Runnable action;
    final CountDownLatch passed = new CountDownLatch(1);

    Barrier(long[] position, @Nullable Runnable action) {
        this.position = position;
        this.action = action;
    }

    /** An interrupt is kept for the caller. */
    boolean await(long deadline) {
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return passed.await(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
