package io.flintlog.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flintlog.Engine;
import io.flintlog.spi.Sink;
import io.flintlog.testsupport.Recording;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class SupervisorTest {
    @Test
    void failsWhenAnEventWasDropped() {
        Sink rejecting = batch -> batch.rejected(batch.count());
        try (Engine engine = Recording.patient().sink("picky", rejecting).build()) {
            Supervisor.Work work = () -> engine.logger(null).info("lost").fire();

            assertThatThrownBy(() -> new Supervisor(engine, Duration.ofMinutes(1)).run("work", work))
                    .isInstanceOf(CommandFailure.class)
                    .hasMessage("events were dropped: 1");
        }
    }

    @Test
    void writesTheEarlierEventsWhenTheInputBreaks() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Engine engine = Recording.patient().sink("memory", out).build()) {
            Supervisor.Work work = () -> {
                engine.logger(null).info("read in time").fire();
                throw new IOException("cannot read");
            };

            assertThatThrownBy(() -> new Supervisor(engine, Duration.ofMinutes(1)).run("work", work))
                    .isInstanceOf(CommandFailure.class)
                    .hasMessage("cannot read");
            assertThat(out.toString(UTF_8)).contains("read in time");
        }
    }
}
