package io.flintlog.mcp.tools;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.Engine;
import io.flintlog.recorder.event.EventEncoder;
import io.flintlog.spi.Batch;
import io.flintlog.spi.Format;
import io.flintlog.spi.Sink;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StandardError;
import java.lang.reflect.Proxy;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RecentEventsTest {
    @Test
    void runningOutOfHeapInMidBatchKeepsNoEventTwice() {
        RecentEvents recent = new RecentEvents(1 << 20);
        Sink sink = new Sink() {
            private int copies;

            @Override
            public Format format() {
                return new EventEncoder();
            }

            @Override
            public void write(Batch batch) {
                recent.addAll((Batch) Proxy.newProxyInstance(
                        Batch.class.getClassLoader(), new Class<?>[] {Batch.class}, (proxy, method, arguments) -> {
                            if (method.getName().equals("bytes") && ++copies == 7) {
                                throw new OutOfMemoryError();
                            }
                            return method.invoke(batch, arguments);
                        }));
            }
        };

        try (StandardError stderr = new StandardError()) {
            try (Engine engine = Recording.builder().sink("recent", sink).build()) {
                LongStream.range(0, 10)
                        .forEach(n -> engine.logger(null).info("m").with("n", n).fire());
            }
            assertThat(stderr.text()).contains("OutOfMemoryError");
        }

        assertThat(recent.snapshot().map(event -> event.fields().asLong(0)))
                .isEqualTo(LongStream.range(0, 10).boxed().toList());
    }
}
