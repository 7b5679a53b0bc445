package io.flintlog.internal.caller;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;

/** Runs tasks in the context of the thread that handed them over. */
public final class CarriedContext {
    private CarriedContext() {}

    public static Runnable around(Runnable task) {
        requireNonNull(task, "task");
        ContextSnapshot carried = ThreadContext.toCarry();
        return () -> {
            ContextSnapshot own = ThreadContext.swap(carried);
            try {
                task.run();
            } finally {
                ThreadContext.swap(own);
            }
        };
    }

    public static <T> Callable<T> around(Callable<T> task) {
        requireNonNull(task, "task");
        ContextSnapshot carried = ThreadContext.toCarry();
        return () -> {
            ContextSnapshot own = ThreadContext.swap(carried);
            try {
                return task.call();
            } finally {
                ThreadContext.swap(own);
            }
        };
    }

    public static Executor through(Executor executor) {
        requireNonNull(executor, "executor");
        return task -> executor.execute(around(task));
    }

    public static ExecutorService through(ExecutorService executor) {
        return new Service(requireNonNull(executor, "executor"));
    }

    /** The superclass turns every way of submitting into {@code execute}. */
    private static final class Service extends AbstractExecutorService {
        private final ExecutorService executor;

        Service(ExecutorService executor) {
            this.executor = executor;
        }

        @Override
        public void execute(Runnable task) {
            executor.execute(around(task));
        }

        @Override
        public void shutdown() {
            executor.shutdown();
        }

        @Override
        public List<Runnable> shutdownNow() {
            return executor.shutdownNow();
        }

        @Override
        public boolean isShutdown() {
            return executor.isShutdown();
        }

        @Override
        public boolean isTerminated() {
            return executor.isTerminated();
        }

        @Override
        public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
            return executor.awaitTermination(timeout, unit);
        }
    }
}
