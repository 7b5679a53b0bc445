package io.flintlog.benchmarks.trial.service;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/** The threads of the service, for one pass over the mix. */
public final class Callers {
    public static final int THREADS = 4;

    /** A thread's name is this and its number. */
    public static final String NAME = "caller-";

    private static final int CHUNK = 200;

    private final List<Thread> threads = new ArrayList<>();
    private final AtomicLong events = new AtomicLong();
    private final AtomicLong cpuNanos = new AtomicLong();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();
    private long start;
    private long nanos;

    Callers(Mix mix, int pass, Supplier<Calls> api) {
        for (int i = 0; i < THREADS; i++) {
            int number = i;
            Calls calls = api.get();
            Thread thread = new Thread(
                    () -> events.addAndGet(CallStack.under(() -> serve(new Requests(mix, pass, number, calls), calls))),
                    NAME + i);
            thread.setUncaughtExceptionHandler((dead, thrown) -> failure.set(thrown));
            threads.add(thread);
        }
    }

    /** Logs for so long, and returns the number of enabled events. */
    long run(long millis) throws InterruptedException {
        nanos = TimeUnit.MILLISECONDS.toNanos(millis);
        start = System.nanoTime();
        threads.forEach(Thread::start);
        for (Thread thread : threads) {
            thread.join();
        }
        if (failure.get() != null) {
            throw new IllegalStateException("a caller failed", failure.get());
        }
        return events.get();
    }

    long cpuNanos() {
        return cpuNanos.get();
    }

    private long serve(Requests requests, Calls calls) {
        long logged = 0;
        do {
            logChunk(requests);
            logged += CHUNK;
        } while (System.nanoTime() - start < nanos);
        calls.clear();
        cpuNanos.addAndGet(ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime());
        return logged;
    }

    /** A method that is called often is compiled whole; one long loop would be recompiled in the timed span. */
    private static void logChunk(Requests requests) {
        for (int i = 0; i < CHUNK; i++) {
            requests.next();
        }
    }
}
