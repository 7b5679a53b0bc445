package io.flintlog.benchmarks;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.benchmarks.trial.service.Mix;
import io.flintlog.benchmarks.trial.service.Requests;
import io.flintlog.benchmarks.trial.service.Statement.Severity;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MixTest {
    static final Mix MIX = new Mix(1, 1);

    private static final List<MixEvent> EVENTS = events(MIX, 0, 30_000);

    static List<MixEvent> events(Mix mix, int thread, int count) {
        return Stream.generate(new MixReplay(mix, thread)::next).limit(count).toList();
    }

    @Test
    void theSameSeedAndThreadGiveTheSameEvents() {
        assertThat(texts(new Mix(1, 1), 0))
                .isEqualTo(texts(MIX, 0))
                .isNotEqualTo(texts(MIX, 1))
                .isNotEqualTo(texts(new Mix(2, 1), 0));
    }

    @Test
    void oneEventInTwentyIsAWarningAndOneInTwoHundredHasAnExceptionWithACause() {
        assertThat(share(event -> event.level().equals("WARN"))).isBetween(0.045, 0.055);
        assertThat(share(event -> event.failure() != null && event.failure().getCause() != null))
                .isBetween(0.0035, 0.0065);
    }

    @Test
    void aThirdOfTheCallsAreDisabled() {
        long disabled = IntStream.range(0, 30_000)
                .filter(position -> MIX.statementAt(position).severity() == Severity.DEBUG)
                .count();

        assertThat(disabled).isBetween(9_500L, 10_500L);
    }

    @Test
    void aThousandStatementsOnAHundredLoggersRunWithASkewedFrequency() {
        Map<String, Long> runs =
                EVENTS.stream().collect(groupingBy(event -> event.statement().template(), counting()));

        assertThat(runs).hasSizeBetween(950, 1000);
        assertThat(Collections.max(runs.values())).isBetween(30L * 30, 30L * 100);
        assertThat(distinct(EVENTS, MixEvent::logger)).hasSize(100);
    }

    @Test
    void tenTimesTheScaleHasTenTimesTheStatementsLoggersAndTenants() {
        Mix large = new Mix(1, 10);

        assertThat(large.statements()).hasSize(10 * MIX.statements().size());
        assertThat(large.loggers()).hasSize(1000).doesNotHaveDuplicates();
        assertThat(distinct(events(large, 0, 30_000), event -> event.context().getOrDefault("tenant", "")))
                .hasSize(500);
    }

    @Test
    void theContextHasThreeToSixKeysAndTraceIdsOnHalfTheEvents() {
        assertThat(distinct(EVENTS, event -> event.context().size())).containsExactlyInAnyOrder(3, 4, 5, 6);
        assertThat(share(event -> event.context().containsKey(Requests.TRACE_ID)))
                .isBetween(0.47, 0.53);
    }

    @Test
    void aNewRequestIdComesEveryFewEvents() {
        assertThat(distinct(EVENTS, event -> event.context().getOrDefault("requestId", "")))
                .hasSizeBetween(EVENTS.size() / 7, EVENTS.size() / 5);
    }

    @Test
    void thereAreUpToFourArgumentsAndMostAreStringsOrWholeNumbers() {
        List<Object> arguments =
                EVENTS.stream().flatMap(event -> event.arguments().stream()).toList();

        assertThat(distinct(EVENTS, event -> event.arguments().size())).containsExactlyInAnyOrder(0, 1, 2, 3, 4);
        assertThat(arguments.stream().map(Object::getClass).distinct()).hasSize(12);
        assertThat(arguments.stream()
                        .filter(value -> value instanceof String || value instanceof Long || value instanceof Integer)
                        .count())
                .isGreaterThan(arguments.size() * 6L / 10);
    }

    @Test
    void someMessagesNeedEscapingOrAreNotAsciiOrAreBuiltByTheCaller() {
        assertThat(share(event -> event.message().contains("\""))).isBetween(0.02, 0.15);
        assertThat(share(event -> event.message().chars().anyMatch(c -> c > 127)))
                .isBetween(0.02, 0.15);
        assertThat(share(event -> event.built() != null)).isBetween(0.02, 0.05);
    }

    private static List<String> texts(Mix mix, int thread) {
        return events(mix, thread, 500).stream()
                .map(event -> event.logger() + event.message() + event.context().get("requestId") + event.failure())
                .toList();
    }

    private static double share(Predicate<MixEvent> test) {
        return (double) EVENTS.stream().filter(test).count() / EVENTS.size();
    }

    private static <T> List<T> distinct(List<MixEvent> events, Function<MixEvent, T> part) {
        return events.stream().map(part).distinct().toList();
    }
}
