package io.flintlog.benchmarks.trial.service;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.NoSuchElementException;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/** Deep stacks of varied frames, as a framework puts under an application's code. */
public final class CallStack {
    /** The least number of frames under any logging call. */
    public static final int FRAMES = 60;

    private static final Layer[] LAYERS = {
        new SecurityFilter(), new Dispatcher(), new TransactionProxy(), new RetryTemplate(), new ConnectionPool()
    };

    private CallStack() {}

    /** Runs the work under {@link #FRAMES} frames, which are always the same. */
    public static <T> T under(Supplier<T> work) {
        return descend(FRAMES, 1, work);
    }

    /** A new exception, up to 30 frames above the caller, with a cause from further up. Each statement has its path. */
    static Throwable failure(Statement statement, long id) {
        int path = statement.template().hashCode() >>> 1;
        return descend(path % 31, path, () -> {
            Exception cause = descend(4 + path % 13, path / 31, () -> cause(path, id));
            String message = "Could not process order " + id;
            return path % 2 == 0 ? new IllegalStateException(message, cause) : new RuntimeException(message, cause);
        });
    }

    private static Exception cause(int path, long id) {
        return switch (path / 2 % 4) {
            case 0 -> new SocketTimeoutException("Read timed out");
            case 1 -> new IOException("Connection reset by peer");
            case 2 -> new TimeoutException("No connection was available after 30000 ms");
            default -> new NoSuchElementException("No row with the key \"" + id + "\"");
        };
    }

    private static <T> T descend(int frames, int path, Supplier<T> work) {
        return layer(path).invoke(frames, path, work);
    }

    private static Layer layer(int path) {
        return LAYERS[(path >>> 8) % LAYERS.length];
    }

    private static int step(int path) {
        return path * 1_664_525 + 1_013_904_223;
    }

    /** Each has the same body, and is there to give frames of its own. */
    private interface Layer {
        <T> T invoke(int frames, int path, Supplier<T> work);
    }

    private static final class SecurityFilter implements Layer {
        @Override
        public <T> T invoke(int frames, int path, Supplier<T> work) {
            return frames <= 1 ? work.get() : layer(step(path)).invoke(frames - 1, step(path), work);
        }
    }

    private static final class Dispatcher implements Layer {
        @Override
        public <T> T invoke(int frames, int path, Supplier<T> work) {
            return frames <= 1 ? work.get() : layer(step(path)).invoke(frames - 1, step(path), work);
        }
    }

    private static final class TransactionProxy implements Layer {
        @Override
        public <T> T invoke(int frames, int path, Supplier<T> work) {
            return frames <= 1 ? work.get() : layer(step(path)).invoke(frames - 1, step(path), work);
        }
    }

    private static final class RetryTemplate implements Layer {
        @Override
        public <T> T invoke(int frames, int path, Supplier<T> work) {
            return frames <= 1 ? work.get() : layer(step(path)).invoke(frames - 1, step(path), work);
        }
    }

    private static final class ConnectionPool implements Layer {
        @Override
        public <T> T invoke(int frames, int path, Supplier<T> work) {
            return frames <= 1 ? work.get() : layer(step(path)).invoke(frames - 1, step(path), work);
        }
    }
}
