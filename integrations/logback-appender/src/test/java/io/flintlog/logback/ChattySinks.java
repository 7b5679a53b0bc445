package io.flintlog.logback;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flintlog.spi.Sink;
import io.flintlog.spi.SinkContext;
import io.flintlog.spi.SinkProvider;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;

/** A network sink whose client library logs during each write. */
public final class ChattySinks implements SinkProvider {
    static final Queue<String> RECORDS = new ConcurrentLinkedQueue<>();
    static volatile Runnable onWrite = () -> {};

    @Override
    public Set<String> types() {
        return Set.of("chatty");
    }

    @Override
    public boolean isRemote() {
        return true;
    }

    @Override
    public Sink create(String type, SinkContext context) {
        return batch -> {
            onWrite.run();
            for (int i = 0; i < batch.count(); i++) {
                RECORDS.add(new String(batch.bytes(), batch.start(i), batch.end(i) - batch.start(i), UTF_8));
            }
        };
    }
}
