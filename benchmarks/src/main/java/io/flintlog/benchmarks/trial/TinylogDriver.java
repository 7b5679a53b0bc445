package io.flintlog.benchmarks.trial;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.tinylog.TaggedLogger;
import org.tinylog.ThreadContext;
import org.tinylog.configuration.Configuration;
import org.tinylog.core.LogEntry;
import org.tinylog.core.LogEntryValue;
import org.tinylog.provider.ProviderRegistry;
import org.tinylog.writers.AbstractWriter;

/** tinylog with its writing thread and its JSON writer. Its only named values are those of the thread's context. */
public final class TinylogDriver implements Driver {
    private static final AtomicLong WRITTEN = new AtomicLong();
    private static final int EVENTS_PER_LOOK = 1024;

    private final AtomicLong offered = new AtomicLong();
    private final TaggedLogger logger;

    /** A second writer that only counts, since tinylog shows no progress. */
    public static final class Counter extends AbstractWriter {
        public Counter(Map<String, String> properties) {
            super(properties);
        }

        @Override
        public Collection<LogEntryValue> getRequiredLogEntryValues() {
            return List.of();
        }

        @Override
        public void write(LogEntry entry) {
            WRITTEN.lazySet(WRITTEN.get() + 1);
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    }

    TinylogDriver(Path file) {
        Map<String, String> settings = new LinkedHashMap<>();
        settings.put("level", "info");
        settings.put("writingthread", "true");
        settings.put("autoshutdown", "false");
        settings.put("writer1", "json");
        settings.put("writer1.file", file.toString());
        settings.put("writer1.format", "LDJSON");
        settings.put("writer1.buffered", "true");
        settings.put("writer1.charset", "UTF-8");
        settings.put("writer1.field.timestamp", "{date: yyyy-MM-dd'T'HH:mm:ss.SSSSSS'Z'}");
        settings.put("writer1.field.level", "level");
        settings.put("writer1.field.component", "tag");
        settings.put("writer1.field.message", "message-only");
        settings.put("writer1.field.thread", "thread");
        for (String key : List.of(Order.ID, Order.AMOUNT, Order.CUSTOMER)) {
            settings.put("writer1.field." + key, "{context: " + key + "}");
        }
        settings.put("writer2", Counter.class.getName());
        Configuration.replace(settings);
        logger = org.tinylog.Logger.tag(Order.COMPONENT);
    }

    @Override
    public void info(long id, double amount, String customer) {
        ThreadContext.put(Order.ID, id);
        ThreadContext.put(Order.AMOUNT, amount);
        ThreadContext.put(Order.CUSTOMER, customer);
        logger.info(Order.MESSAGE);
        // Its queue has no bound and would fill the heap, so the driver gives it the bound of the others.
        if (id % EVENTS_PER_LOOK == 0) {
            drain(offered.addAndGet(EVENTS_PER_LOOK) - QUEUE_SLOTS);
        }
    }

    @Override
    public void debug(long id, double amount, String customer) {
        if (logger.isDebugEnabled()) {
            logger.debug("{} {} {}", id, amount, customer);
        }
    }

    @Override
    public void drain(long logged) {
        while (WRITTEN.get() < logged) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    @Override
    public void close() throws IOException {
        try {
            ProviderRegistry.getLoggingProvider().shutdown();
        } catch (InterruptedException e) {
            throw new IOException(e);
        }
    }
}
