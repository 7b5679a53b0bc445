package io.flintlog.formats;

import com.sun.management.ThreadMXBean;
import io.flintlog.spi.Format;
import io.flintlog.spi.FormatContext;
import io.flintlog.spi.FormatProvider;
import java.lang.management.ManagementFactory;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Each standard format under a second name, which reads the flusher's allocation counter around every event. */
public final class MeasuredFormats implements FormatProvider {
    static final String PREFIX = "measured-";

    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static volatile Measurement current;

    private final FormatProvider standard = new StandardFormats();

    /** Holds the flusher at the first event until it is released, so that batch sizes do not depend on the scheduler. */
    static final class Measurement {
        private final CompletableFuture<Void> released = new CompletableFuture<>();
        private final long[] before;
        private final long[] after;
        private int count;

        private Measurement(int events) {
            before = new long[events];
            after = new long[events];
        }

        void release() {
            released.complete(null);
        }

        LongStream inFormat() {
            return events().mapToLong(i -> after[i] - before[i]);
        }

        LongStream betweenEvents() {
            return events().skip(1).mapToLong(i -> before[i] - after[i - 1]);
        }

        private IntStream events() {
            if (count != before.length || !THREADS.isThreadAllocatedMemoryEnabled()) {
                throw new AssertionError("allocation is not counted, or only " + count + " events were encoded");
            }
            return IntStream.range(0, count);
        }
    }

    /** The measurement for the next engine that starts. */
    static Measurement begin(int events) {
        current = new Measurement(events);
        return current;
    }

    @Override
    public Set<String> names() {
        return standard.names().stream().map(name -> PREFIX + name).collect(Collectors.toSet());
    }

    @Override
    public Format create(String name, FormatContext context) {
        Format format = standard.create(name.substring(PREFIX.length()), context);
        Measurement measurement = current;
        return (event, out) -> {
            measurement.released.join();
            measurement.before[measurement.count] = THREADS.getCurrentThreadAllocatedBytes();
            format.encode(event, out);
            measurement.after[measurement.count++] = THREADS.getCurrentThreadAllocatedBytes();
        };
    }
}
