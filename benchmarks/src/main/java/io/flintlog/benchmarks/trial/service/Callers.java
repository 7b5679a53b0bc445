package io.flintlog.benchmarks.trial.service;

import io.flintlog.benchmarks.trial.Figure;
import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** Threads that log the mix as fast as they can. */
public final class Callers implements Load {
    public static final int THREADS = 4;

    /** A thread's name is this and its number. */
    public static final String NAME = "caller-";

    private static final int CHUNK = 200;

    private final Mix mix;
    private final Supplier<Calls> api;
    private final AtomicLong cpuNanos = new AtomicLong();

    Callers(Mix mix, Supplier<Calls> api) {
        this.mix = mix;
        this.api = api;
    }

    @Override
    public long run(int pass, long millis) throws InterruptedException {
        cpuNanos.set(0);
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
        return Workers.sum(NAME, THREADS, thread -> CallStack.under(() -> serve(pass, thread, deadline)));
    }

    @Override
    public void report(long events, long nanos) {
        Figure.CALLER_CPU_NANOS.report((double) cpuNanos.get() / events);
    }

    private long serve(int pass, int thread, long deadline) {
        Calls calls = api.get();
        Requests requests = new Requests(mix, pass, thread, calls);
        long logged = 0;
        do {
            logChunk(requests);
            logged += CHUNK;
        } while (System.nanoTime() - deadline < 0);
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
