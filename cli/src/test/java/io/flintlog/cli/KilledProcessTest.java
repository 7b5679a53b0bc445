package io.flintlog.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.StrictJson;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class KilledProcessTest {
    private static final Duration WINDOW = Duration.ofMillis(50);

    @Test
    void viewShowsTheDebugEventsUpToEachOfFiftyKills(@TempDir Path folder) throws Exception {
        Random random = new Random(6);
        Map<Long, Instant> kills = new HashMap<>();
        for (int run = 0; run < 50; run++) {
            try (Program shop =
                    Shop.start(folder, 20, "recorder.dir=flight", "recorder.size=64KB", "recorder.keep=50")) {
                Thread.sleep(100 + random.nextInt(150));
                kills.put(shop.process().pid(), Instant.now());
                // Through the handle, since the process would also close the child's input.
                shop.process().toHandle().destroyForcibly();
                assertThat(shop.process().waitFor()).isNotZero();
            }
        }

        Program.Result view = Program.java(folder, Main.class, "view", "flight", "--component=cache")
                .finish();

        assertThat(view.err()).isEmpty();
        Map<Long, List<JsonNode>> runs = StrictJson.parseLines(view.output()).stream()
                .collect(Collectors.groupingBy(event -> event.get("pid").asLong()));
        assertThat(runs.keySet()).isEqualTo(kills.keySet());
        runs.forEach((pid, events) -> {
            long first = events.get(0).get("n").asLong();
            assertThat(events)
                    .extracting(event -> event.get("level").asText() + event.get("n"))
                    .isEqualTo(LongStream.range(first, first + events.size())
                            .mapToObj(n -> "DEBUG" + n)
                            .toList());
            assertThat(Instant.parse(
                            events.get(events.size() - 1).get("timestamp").asText()))
                    .isAfter(kills.get(pid).minus(WINDOW));
        });
        assertThat(folder.resolve("shipped.txt"))
                .content(UTF_8)
                .contains("Order placed")
                .doesNotContain("Cache probed");
    }
}
