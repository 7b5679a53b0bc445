package io.flintlog.network;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.Engine;
import io.flintlog.testsupport.Loopback;
import io.flintlog.testsupport.Recording;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class FlushOnTest {
    @Test
    void aCallDoesNotWaitForAReceiverThatIsDown() throws IOException {
        ByteArrayOutputStream local = new ByteArrayOutputStream();
        try (Engine engine = Recording.builder(
                        "flush.on=all",
                        "queue.stall=1h",
                        "shutdown.timeout=100ms",
                        "sink.tcp.url=tcp://127.0.0.1:" + Loopback.freePort())
                .sink("out", local)
                .build()) {
            engine.logger(null).info("written here").fire();

            assertThat(local.toString(UTF_8)).contains("written here");
            assertThat(engine.stats().sinks().get("tcp").pending()).isEqualTo(1);
        }
    }
}
