package io.flintlog.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.StrictJson;
import java.nio.file.Files;
import java.nio.file.Path;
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
    /**
     * Only what is still queued may be lost. An event that a sink has written has left the queue, so the recording must
     * hold the DEBUG event before it: the recorder keeps nothing back, however fast or slow the machine is.
     */
    @Test
    void viewShowsTheDebugEventsUpToEachOfFiftyKills(@TempDir Path folder) throws Exception {
        Random random = new Random(6);
        Map<Long, Long> lastShipped = new HashMap<>();
        for (int run = 0; run < 50; run++) {
            Path shipped = folder.resolve("shipped-" + run + ".txt");
            int bytes = 20_000 + random.nextInt(200_000);
            try (Program shop = Shop.start(
                    folder,
                    20,
                    "recorder.dir=flight",
                    "recorder.size=64KB",
                    "recorder.keep=50",
                    "sink.file.path=" + shipped)) {
                await().until(() -> Files.size(shipped) > bytes);
                // Through the handle, since the process would also close the child's input.
                shop.process().toHandle().destroyForcibly();
                assertThat(shop.process().waitFor()).isNotZero();

                String text = Files.readString(shipped);
                assertThat(text).contains("Order placed").doesNotContain("Cache probed");
                List<JsonNode> whole = StrictJson.parseLines(text.substring(0, text.lastIndexOf('\n')));
                lastShipped.put(
                        shop.process().pid(),
                        whole.get(whole.size() - 1).get("n").asLong());
            }
        }

        Program.Result view = Program.java(folder, Main.class, "view", "flight", "--component=cache")
                .finish();

        assertThat(view.err()).isEmpty();
        Map<Long, List<JsonNode>> runs = StrictJson.parseLines(view.output()).stream()
                .collect(Collectors.groupingBy(event -> event.get("pid").asLong()));
        assertThat(runs.keySet()).isEqualTo(lastShipped.keySet());
        runs.forEach((pid, events) -> {
            long first = events.get(0).get("n").asLong();
            assertThat(events)
                    .extracting(event -> event.get("level").asText() + event.get("n"))
                    .isEqualTo(LongStream.range(first, first + events.size())
                            .mapToObj(n -> "DEBUG" + n)
                            .toList());
            assertThat(first + events.size() - 1).isGreaterThanOrEqualTo(lastShipped.get(pid));
        });
    }
}
