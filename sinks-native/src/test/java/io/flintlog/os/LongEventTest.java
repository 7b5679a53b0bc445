package io.flintlog.os;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.os.StandIn.Call;
import io.flintlog.testsupport.StandardError;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LongEventTest {
    @Test
    void aFailureBetweenItsPartsRepeatsNoneInTheEventLog(@TempDir Path folder) throws Exception {
        // The stand-in fails once on a part that ends in a question mark.
        String text = "x".repeat(70_000) + "?";
        try (StandardError stderr = new StandardError()) {
            List<Call> parts = StandIn.only(
                    "event",
                    StandIn.run(
                            folder,
                            "eventlog",
                            engine -> engine.logger(null).info(text).fire()));

            assertThat(stderr.text()).contains("Windows error 6");
            assertThat(parts.size()).isEqualTo(3);
            assertThat(StandIn.joined(parts).equals("INFO " + text)).isTrue();
        }
    }
}
