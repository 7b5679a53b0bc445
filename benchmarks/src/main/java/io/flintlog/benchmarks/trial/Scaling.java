package io.flintlog.benchmarks.trial;

import com.sun.management.ThreadMXBean;
import io.flintlog.EventBuilder;
import io.flintlog.Flintlog;
import io.flintlog.Level;
import io.flintlog.Log;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.stream.LongStream;

/** The time and the memory that Flintlog takes for a load of given dimensions. */
final class Scaling {
    private static final int EVENTS_AT_ONCE = 1_000;

    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private final Driver driver;
    private final String[] keys;
    private final String[] components;
    private final String text;
    private long logged;

    /** Each component has a level of its own. */
    Scaling(Driver driver, int fields, int textLength, int componentCount) {
        this.driver = driver;
        this.keys = new String[fields];
        this.components = new String[componentCount];
        this.text = "a \"quoted\" word.".repeat(textLength / 16);
        Arrays.setAll(keys, i -> "field_" + (1000 + i));
        Arrays.setAll(components, i -> "shop.part" + (10_000 + i) + ".Service");
        for (String component : components) {
            Flintlog.setLevel(component, Level.INFO);
        }
    }

    void measure(int warmUpMillis, int events) throws IOException {
        for (long start = System.nanoTime(); System.nanoTime() - start < warmUpMillis * 1_000_000L; ) {
            log(10 * EVENTS_AT_ONCE);
        }
        long[] ids = threads.getAllThreadIds();
        long bytesBefore = LongStream.of(threads.getThreadAllocatedBytes(ids)).sum();
        long start = System.nanoTime();
        log(events);
        Figure.MILLIS.report((System.nanoTime() - start) / 1e6);
        Figure.ALL_THREADS_BYTES.report(
                (double) (LongStream.of(threads.getThreadAllocatedBytes(ids)).sum() - bytesBefore));
        System.gc();
        Figure.RETAINED_BYTES.report((double)
                ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
        driver.close();
        Figure.EVENTS_LOGGED.report((double) logged);
    }

    private void log(int events) {
        for (int done = 0; done < events; done += EVENTS_AT_ONCE) {
            logSome();
        }
        driver.drain(logged);
    }

    private void logSome() {
        for (int i = 0; i < EVENTS_AT_ONCE; i++) {
            long id = Order.FIRST_ID + logged++;
            EventBuilder event = Log.info(Order.MESSAGE)
                    .component(components[(int) (id % components.length)])
                    .with(Order.ID, id)
                    .with(Order.AMOUNT, Order.amount(id))
                    .with(Order.CUSTOMER, Order.customer(id))
                    .with("text", text);
            for (String key : keys) {
                event = event.with(key, i);
            }
            event.fire();
        }
    }
}
