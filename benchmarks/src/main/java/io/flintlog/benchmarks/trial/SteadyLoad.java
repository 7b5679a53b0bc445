package io.flintlog.benchmarks.trial;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;

/** Calls at a fixed rate, each timed from when it should have started, and then nothing at all. */
final class SteadyLoad {
    private static final long PERIOD_NANOS = 10_000;
    private static final int EVENTS_PER_MILLI = 100;
    private static final int CHUNK = 1_000;

    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private final Driver driver;
    private long logged;

    SteadyLoad(Driver driver) {
        this.driver = driver;
    }

    void measure(int warmUpMillis, int millis) throws IOException, InterruptedException {
        // The strings are the application's garbage, not the library's, so they are made beforehand.
        int events = millis * EVENTS_PER_MILLI;
        String[] customers = new String[events];
        Arrays.setAll(customers, i -> Order.customer(Order.FIRST_ID + i));
        long[] nanos = new long[events];
        System.gc();
        run(customers, nanos, Math.min(events, warmUpMillis * EVENTS_PER_MILLI));

        long[] ids = threads.getAllThreadIds();
        long bytesBefore = allocated(ids);
        run(customers, nanos, events);
        Figure.ALL_THREADS_BYTES.report((double) (allocated(ids) - bytesBefore) / events);
        Arrays.sort(nanos);
        Figure.STEADY_P999_NANOS.report((double) Percentile.of(nanos, 999));

        driver.drain(logged);
        measureIdle(millis);
        driver.close();
        Figure.EVENTS_LOGGED.report((double) logged);
    }

    private long allocated(long[] ids) {
        long sum = 0;
        for (long bytes : threads.getThreadAllocatedBytes(ids)) {
            sum += bytes;
        }
        return sum;
    }

    private void run(String[] customers, long[] nanos, int events) {
        long start = System.nanoTime();
        for (int first = 0; first < events; first += CHUNK) {
            runChunk(start, first, Math.min(events, first + CHUNK), customers, nanos);
        }
        logged += events;
    }

    private void runChunk(long start, int first, int end, String[] customers, long[] nanos) {
        for (int i = first; i < end; i++) {
            long intended = start + i * PERIOD_NANOS;
            while (System.nanoTime() - intended < 0) {
                Thread.onSpinWait();
            }
            long id = Order.FIRST_ID + i;
            driver.info(id, Order.amount(id), customers[i]);
            nanos[i] = System.nanoTime() - intended;
        }
    }

    /** The library's threads are all the Java threads but this one. The JVM's own wake up for any program. */
    private void measureIdle(int millis) throws InterruptedException {
        Thread.sleep(millis / 4);
        long[] others = threads.getAllThreadIds();
        long before = cpuNanos(others);
        long start = System.nanoTime();
        Thread.sleep(millis);
        Figure.IDLE_CPU_PERCENT.report(100.0 * (cpuNanos(others) - before) / (System.nanoTime() - start));
    }

    private long cpuNanos(long[] ids) {
        long sum = 0;
        for (long id : ids) {
            sum += id == Thread.currentThread().getId() ? 0 : threads.getThreadCpuTime(id);
        }
        return sum;
    }
}
