package io.flintlog.rotation;

import io.flintlog.spi.Batch;
import io.flintlog.spi.Sink;
import io.flintlog.spi.SinkContext;
import io.flintlog.spi.SinkProvider;
import io.flintlog.testsupport.Recording;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.time.Clock;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * File sinks of the type {@code watched}, whose ticks and signs of progress are counted, and of the type {@code patient},
 * which waits for the new file of a logrotate that is short of CPU time.
 */
public final class WatchedSinks implements SinkProvider {
    static final AtomicInteger ticks = new AtomicInteger();
    static final AtomicInteger signsOfProgress = new AtomicInteger();

    @Override
    public Set<String> types() {
        return Set.of("watched", "patient");
    }

    @Override
    public Sink create(String type, SinkContext context) {
        if (type.equals("patient")) {
            return new FileSink(context, Clock.systemUTC(), Recording.PATIENCE);
        }
        Sink file = new FileSink(context, Clock.systemUTC());
        return new Sink() {
            @Override
            public void write(Batch batch) throws IOException {
                file.write(watched(batch));
            }

            @Override
            public void tick() throws IOException {
                file.tick();
                ticks.incrementAndGet();
            }

            @Override
            public void close() throws IOException {
                file.close();
            }
        };
    }

    private static Batch watched(Batch batch) {
        return (Batch) Proxy.newProxyInstance(
                Batch.class.getClassLoader(), new Class<?>[] {Batch.class}, (proxy, method, arguments) -> {
                    if (method.getName().matches("written|stillMoving")) {
                        signsOfProgress.incrementAndGet();
                    }
                    return method.invoke(batch, arguments);
                });
    }
}
