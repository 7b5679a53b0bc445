package io.flintlog.benchmarks.trial;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Events per second, from the first call until the library has stopped and its file is complete. */
public final class Throughput {
    /** Enough to fill the queue, so that the path of a waiting caller is compiled too. */
    public static final int WARM_UP_PASS = 3 * Driver.QUEUE_SLOTS;

    private static final int CHUNK = 1_000;
    private static final long QUIET_JIT_MILLIS = 30;
    private static final long QUIET_NANOS = 600_000_000;

    private final Driver driver;
    private final int threads;
    private final Shape shape;
    private long logged;

    Throughput(Driver driver, int threads, Shape shape) {
        this.shape = shape;
        this.driver = driver;
        this.threads = threads;
    }

    void measure(int warmUpMillis, int events) throws IOException, InterruptedException {
        CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
        OperatingSystemMXBean system = (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        warmUp(warmUpMillis, jit);

        long warmUpEvents = logged;
        long jitBefore = jit.getTotalCompilationTime();
        long cpuBefore = system.getProcessCpuTime();
        long start = System.nanoTime();
        logFromAllThreads(events);
        driver.close();
        long nanos = System.nanoTime() - start;

        Figure.CPU_NANOS.report((double) (system.getProcessCpuTime() - cpuBefore) / (logged - warmUpEvents));
        Figure.JIT_MILLIS.report((double) (jit.getTotalCompilationTime() - jitBefore));
        Figure.EVENTS_PER_SECOND.report((logged - warmUpEvents) * 1e9 / nanos);
        Figure.EVENTS_LOGGED.report((double) logged);
    }

    /** On two cores the compiler takes seconds, during which it would hold a core of the timed span. */
    private void warmUp(int leastMillis, CompilationMXBean jit) throws InterruptedException {
        long start = System.nanoTime();
        long compiledAt = start;
        long compiled = 0;
        long elapsedMillis;
        do {
            logFromAllThreads(shape == Shape.PLAIN ? WARM_UP_PASS : WARM_UP_PASS / 10);
            driver.drain(logged);
            long now = System.nanoTime();
            if (jit.getTotalCompilationTime() - compiled > QUIET_JIT_MILLIS) {
                compiledAt = now;
            }
            compiled = jit.getTotalCompilationTime();
            elapsedMillis = TimeUnit.NANOSECONDS.toMillis(now - start);
        } while (elapsedMillis < leastMillis
                || (System.nanoTime() - compiledAt < QUIET_NANOS && elapsedMillis < 4L * leastMillis));
    }

    private void logFromAllThreads(int events) throws InterruptedException {
        int share = events / threads;
        List<Thread> callers = new ArrayList<>();
        for (int i = 0; i < threads; i++) {
            long first = Order.FIRST_ID + logged;
            Thread caller = new Thread(() -> logInChunks(first, first + share), "caller-" + i);
            caller.start();
            callers.add(caller);
            logged += share;
        }
        for (Thread caller : callers) {
            caller.join();
        }
    }

    /** A method that is called often is compiled whole; one long loop would be recompiled in the timed span. */
    private void logInChunks(long first, long end) {
        for (long id = first; id < end; id += CHUNK) {
            log(id, (int) Math.min(CHUNK, end - id));
        }
    }

    private void log(long first, int count) {
        for (int i = 0; i < count; i++) {
            shape.log(driver, first + i);
        }
    }
}
