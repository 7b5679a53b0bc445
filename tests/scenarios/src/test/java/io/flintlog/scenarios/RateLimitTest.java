package io.flintlog.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flintlog.testsupport.Recording;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RateLimitTest {
    private static final Duration SHORT = Duration.ofNanos(1);
    private static final Duration LONG = Duration.ofDays(1);

    @Test
    void eachCallSiteHasItsOwnCountWhateverItsMessage() {
        try (Recording out = new Recording()) {
            AtomicInteger computed = new AtomicInteger();
            for (int i = 0; i < 7; i++) {
                out.log()
                        .info("a" + i)
                        .every(3)
                        .withLazy("n", computed::incrementAndGet)
                        .fire();
                out.log().info("b" + i).every(5).fire();
                out.log().info("c" + i).atMostEvery(Duration.ofDays(1_000_000)).fire();
            }

            assertThat(out.events())
                    .extracting(event -> event.get("message").asText() + "/"
                            + event.path("skipped").asInt())
                    .containsExactly("a0/0", "b0/0", "c0/0", "a3/2", "b5/4", "a6/2");
            assertThat(computed).hasValue(3);
        }
    }

    @Test
    void everyCallOfManyThreadsIsLoggedOrCountedAsSkipped() throws Exception {
        try (Recording out = new Recording()) {
            Consumer<Duration> call =
                    interval -> out.log().info("busy").atMostEvery(interval).fire();
            // Calls with the long interval are skipped and those with the short one compete, on any machine.
            Callers.start(4, t -> IntStream.range(0, 5_000).forEach(n -> call.accept(n % 10 == 0 ? SHORT : LONG)))
                    .join();
            long lastCall = System.nanoTime();
            await().until(() -> System.nanoTime() != lastCall);
            call.accept(SHORT);

            assertThat(out.events()).hasSizeBetween(2, 2_002);
            assertThat(out.events().stream()
                            .mapToLong(event -> 1 + event.path("skipped").asLong())
                            .sum())
                    .isEqualTo(20_001);
        }
    }

    @Test
    void aLimitThatLimitsNothingIsIgnored() {
        try (Recording out = new Recording()) {
            for (int i = 0; i < 3; i++) {
                out.log()
                        .info("all")
                        .every(-i)
                        .atMostEvery(null)
                        .atMostEvery(Duration.ofSeconds(-1))
                        .fire();
            }

            assertThat(out.events()).hasSize(3);
        }
    }
}
