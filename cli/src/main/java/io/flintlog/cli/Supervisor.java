package io.flintlog.cli;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.flintlog.Engine;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Runs work that logs, and sees its events out. The work has a thread of its own, since it may be blocked in a read or
 * behind a full queue at the moment when a sink turns out to be broken.
 */
final class Supervisor {
    /** The message of an {@link IOException} is shown to the user as it is. */
    @FunctionalInterface
    interface Work {
        void run() throws IOException, InterruptedException;
    }

    private static final Duration LOOK_EVERY = Duration.ofMillis(50);

    private final Engine engine;
    private final SinkWatch watch;

    Supervisor(Engine engine, Duration patience) {
        this.engine = engine;
        this.watch = new SinkWatch(patience);
    }

    /**
     * Returns when every event is written, however slow the sinks are, and the engine is closed. After a broken sink
     * the engine is left to the JVM's exit: the work may still be logging, which would restart a closed global engine.
     */
    void run(String threadName, Work work) throws CommandFailure, InterruptedException {
        FutureTask<Boolean> task = new FutureTask<>(() -> {
            work.run();
            return true;
        });
        Thread thread = new Thread(task, threadName);
        thread.setDaemon(true);
        thread.start();
        Throwable failure = awaitEnd(task);
        // close() alone would give up on a slow reader after shutdown.timeout.
        while (!engine.flush(LOOK_EVERY)) {
            requireWorkingSinks();
        }
        engine.close();
        if (failure instanceof IOException) {
            throw new CommandFailure(String.valueOf(failure.getMessage()));
        }
        if (failure != null) {
            throw new IllegalStateException(failure);
        }
        long dropped = engine.stats().dropped();
        if (dropped > 0) {
            throw new CommandFailure("events were dropped: " + dropped);
        }
    }

    private @Nullable Throwable awaitEnd(FutureTask<?> task) throws CommandFailure, InterruptedException {
        while (true) {
            try {
                task.get(LOOK_EVERY.toMillis(), MILLISECONDS);
                return null;
            } catch (ExecutionException failed) {
                return failed.getCause();
            } catch (TimeoutException stillRunning) {
                requireWorkingSinks();
            }
        }
    }

    private void requireWorkingSinks() throws CommandFailure {
        String broken = watch.findBroken(engine.stats().sinks(), System.nanoTime());
        if (broken != null) {
            throw new CommandFailure("stopping, since sink \"" + broken + "\" keeps failing");
        }
    }
}
