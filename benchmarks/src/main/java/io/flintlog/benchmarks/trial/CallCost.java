package io.flintlog.benchmarks.trial;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/** What a call costs its thread, in time and in bytes, while the queue has room. */
final class CallCost {
    private static final int BURST = 10_000;
    private static final int DISABLED_BURSTS_PER_BURST = 100;

    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private final Driver driver;
    private final double[] amounts = new double[BURST];
    private final String[] customers = new String[BURST];
    private long logged;

    @SuppressWarnings("unused")
    private long clockSum;

    CallCost(Driver driver) {
        this.driver = driver;
    }

    void measure(int warmUpMillis, int bursts) throws IOException {
        long[] nanos = new long[bursts * BURST];
        long warmUpStart = System.nanoTime();
        do {
            // Both kinds of call, so that the JIT cannot assume that a level is always on, or always off.
            burst(nanos, 0);
            untimedBurst();
            callDisabled();
        } while (System.nanoTime() - warmUpStart < TimeUnit.MILLISECONDS.toNanos(warmUpMillis));

        measureEnabled(nanos, bursts);
        measureMean(bursts);
        measureDisabled(bursts * DISABLED_BURSTS_PER_BURST);
        measureTimer(nanos);
        measureClock(nanos);
        driver.close();
        Figure.EVENTS_LOGGED.report((double) logged);
    }

    private void measureEnabled(long[] nanos, int bursts) {
        long bytes = 0;
        for (int i = 0; i < bursts; i++) {
            bytes += burst(nanos, i * BURST);
        }
        Arrays.sort(nanos);
        Figure.CALL_MEDIAN_NANOS.report((double) Percentile.of(nanos, 500));
        Figure.CALL_P99_NANOS.report((double) Percentile.of(nanos, 990));
        Figure.CALL_P999_NANOS.report((double) Percentile.of(nanos, 999));
        Figure.CALL_BYTES.report((double) bytes / nanos.length);
    }

    /** The timer is too coarse to show a few percent of one call, so whole bursts are timed too. */
    private void measureMean(int bursts) {
        long[] nanos = new long[bursts];
        Arrays.setAll(nanos, i -> untimedBurst());
        Arrays.sort(nanos);
        Figure.CALL_MEAN_NANOS.report((double) Percentile.of(nanos, 500) / BURST);
    }

    /** Returns the time of the whole burst. */
    private long untimedBurst() {
        long firstId = prepareBurst();
        long start = System.nanoTime();
        for (int i = 0; i < BURST; i++) {
            driver.info(firstId + i, amounts[i], customers[i]);
        }
        long nanos = System.nanoTime() - start;
        logged += BURST;
        driver.drain(logged);
        return nanos;
    }

    /** Returns the first id. */
    private long prepareBurst() {
        long firstId = Order.FIRST_ID + logged;
        for (int i = 0; i < BURST; i++) {
            amounts[i] = Order.amount(firstId + i);
            customers[i] = Order.customer(firstId + i);
        }
        return firstId;
    }

    /** Times each call of one burst, and returns the bytes that the calls allocated. */
    private long burst(long[] nanos, int offset) {
        long firstId = prepareBurst();
        long bytesBefore = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < BURST; i++) {
            nanos[offset + i] = timeCall(firstId + i, amounts[i], customers[i]);
        }
        long bytes = threads.getCurrentThreadAllocatedBytes() - bytesBefore;
        logged += BURST;
        driver.drain(logged);
        return bytes;
    }

    private long timeCall(long id, double amount, String customer) {
        long start = System.nanoTime();
        driver.info(id, amount, customer);
        return System.nanoTime() - start;
    }

    /** A disabled call is far cheaper than the timer, so many are timed together. */
    private void measureDisabled(int bursts) {
        for (int i = 0; i < bursts; i++) {
            callDisabled();
        }
        long bytesBefore = threads.getCurrentThreadAllocatedBytes();
        long start = System.nanoTime();
        for (int i = 0; i < bursts; i++) {
            callDisabled();
        }
        long nanos = System.nanoTime() - start;
        long bytes = threads.getCurrentThreadAllocatedBytes() - bytesBefore;
        double calls = (double) bursts * BURST;
        Figure.DISABLED_NANOS.report(nanos / calls);
        Figure.DISABLED_BYTES.report(bytes / calls);
    }

    private void callDisabled() {
        for (int i = 0; i < BURST; i++) {
            driver.debug(Order.FIRST_ID + i, amounts[i], customers[i]);
        }
    }

    private static void measureTimer(long[] nanos) {
        for (int i = 0; i < nanos.length; i++) {
            nanos[i] = timeNothing();
        }
        Arrays.sort(nanos);
        Figure.TIMER_NANOS.report((double) Percentile.of(nanos, 500));
    }

    private void measureClock(long[] nanos) {
        // The first pass has the call compiled.
        for (int pass = 0; pass < 2; pass++) {
            Arrays.setAll(nanos, i -> timeClock());
        }
        Arrays.sort(nanos);
        Figure.CLOCK_NANOS.report((double) Percentile.of(nanos, 500));
    }

    @SuppressWarnings("JavaInstantGetSecondsGetNano") // only so that the read is not optimised away
    private long timeClock() {
        long start = System.nanoTime();
        clockSum += Instant.now().getNano();
        return System.nanoTime() - start;
    }

    private static long timeNothing() {
        long start = System.nanoTime();
        return System.nanoTime() - start;
    }
}
