package io.flintlog.layouts;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import io.flintlog.formats.pattern.PatternFormats;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Format;
import io.flintlog.spi.FormatContext;
import io.flintlog.spi.FormatProvider;
import io.flintlog.spi.LogEvent;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Proxy;
import java.util.Set;

/** The pattern format under other names, to see it as the engine's own tests cannot. */
public final class ProbedPatterns implements FormatProvider {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    @Override
    public Set<String> names() {
        return Set.of("stored-pattern", "measured-pattern");
    }

    @Override
    public Format create(String name, FormatContext context) {
        Format format = new PatternFormats().create("pattern", context);
        return name.equals("stored-pattern") ? stored(format) : measured(format);
    }

    /** The format gets a bare LogEvent, as it does from a file. */
    private static Format stored(Format format) {
        return (event, out) -> format.encode(
                (LogEvent) Proxy.newProxyInstance(
                        LogEvent.class.getClassLoader(),
                        new Class<?>[] {LogEvent.class},
                        (proxy, method, arguments) -> method.invoke(event, arguments)),
                out);
    }

    /** Each record is the number of bytes that the format allocated for the event. */
    private static Format measured(Format format) {
        ByteOutput scratch = new ByteOutput();
        return (event, out) -> {
            assertTrue(THREADS.isThreadAllocatedMemoryEnabled());
            scratch.clear();
            long before = THREADS.getCurrentThreadAllocatedBytes();
            format.encode(event, scratch);
            long allocated = THREADS.getCurrentThreadAllocatedBytes() - before;
            out.utf8(Long.toString(allocated));
        };
    }
}
