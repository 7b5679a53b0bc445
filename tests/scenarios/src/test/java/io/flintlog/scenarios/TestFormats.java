package io.flintlog.scenarios;

import io.flintlog.Log;
import io.flintlog.spi.Format;
import io.flintlog.spi.FormatContext;
import io.flintlog.spi.FormatProvider;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;

/** Formats as a user would add them. Each fails or hangs on a certain message. */
public final class TestFormats implements FormatProvider {
    static final Semaphore HANGING = new Semaphore(0);
    static final AtomicInteger ENCODED = new AtomicInteger();

    @Override
    public Set<String> names() {
        return Set.of("counting");
    }

    @Override
    public Format create(String name, FormatContext context) {
        if (Boolean.getBoolean("provider.logs")) {
            Log.info("from a provider").fire();
            Log.debug("disabled").fire();
        }
        if (Boolean.getBoolean("provider.throws")) {
            throw new NoClassDefFoundError("com/example/Missing");
        }
        AtomicInteger calls = new AtomicInteger();
        return (event, out) -> {
            out.utf8(calls.incrementAndGet() + " ");
            if (event.template().equals("throw")) {
                throw new StackOverflowError("in the format");
            }
            if (event.template().equals("hang")) {
                HANGING.acquireUninterruptibly();
            }
            out.utf8(event.message());
            ENCODED.incrementAndGet();
        };
    }
}
