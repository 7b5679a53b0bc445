package io.flintlog.rotation;

import static io.flintlog.rotation.LogFolder.log;
import static io.flintlog.rotation.LogFolder.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.flintlog.ConfigException;
import io.flintlog.Engine;
import io.flintlog.testsupport.StrictJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RollingTest {
    private LogFolder folder;

    @BeforeEach
    void create(@TempDir Path path) {
        folder = new LogFolder(path.resolve("missing/folders"));
    }

    @Test
    void appendsAndLeavesNothingElseWhenItDoesNotRoll() throws IOException {
        for (int run = 0; run < 2; run++) {
            try (Engine engine = folder.engine()) {
                log(engine, 5 * run, 5 * run + 5);
            }
        }

        assertThat(folder.named(".*")).containsExactly(folder.live());
        assertThat(folder.numbers()).isEqualTo(range(0, 10));
    }

    @Test
    void rollsBetweenRecordsAtWhicheverLimitComesFirst() throws IOException {
        Random random = new Random(7);
        try (Engine engine = folder.engine("rotate.size=2KB", "rotate.events=6")) {
            for (int n = 0; n < 400; n++) {
                engine.logger("c")
                        .info("x".repeat(random.nextInt(n % 50 == 0 ? 5000 : 400)))
                        .with("n", n)
                        .fire();
            }
        }

        assertThat(folder.numbers()).isEqualTo(range(0, 400));
        List<Path> files = folder.archivesAndLive();
        for (int i = 0; i < files.size() - 1; i++) {
            long size = Files.size(files.get(i));
            int events = LogFolder.events(files.get(i)).size();
            int nextRecord = Files.readAllLines(files.get(i + 1)).get(0).length() + 1;
            assertThat(events <= 6 && (size <= 2048 || events == 1))
                    .as("within the limits")
                    .isTrue();
            assertThat(events == 6 || size + nextRecord > 2048).as("full").isTrue();
        }
    }

    @Test
    void countsTheEventsOfAnEarlierRun() throws IOException {
        for (int run = 0; run < 3; run++) {
            try (Engine engine = folder.engine("rotate.events=5")) {
                log(engine, 3 * run, 3 * run + 3);
            }
        }

        assertThat(folder.numbersByFile()).containsExactly(range(0, 5), range(5, 9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"w3c", "elf"})
    void startsEveryFileWithOneHeader(String format) throws IOException {
        for (int run = 0; run < 2; run++) {
            try (Engine engine = folder.engine("rotate.events=4", "format=" + format)) {
                log(engine, 0, 6);
            }
        }

        assertThat(folder.archivesAndLive())
                .hasSize(3)
                .allSatisfy(file -> assertThat(file)
                        .content()
                        .startsWith("#Version: 1.0\n")
                        .containsOnlyOnce("#Fields: ")
                        .hasLineCount(7));
    }

    @Test
    void givesALastLineThatWasCutShortItsLineEnd() throws IOException {
        Files.createDirectories(folder.path());
        Files.writeString(folder.live(), "{\"cut");
        try (Engine engine = folder.engine()) {
            log(engine, 0, 1);
        }

        assertThat(Files.readAllLines(folder.live()))
                .satisfiesExactly(
                        cut -> assertThat(cut).isEqualTo("{\"cut"),
                        whole -> assertThat(StrictJson.parse(whole).get("n").asInt())
                                .isZero());
    }

    private void logAt(Engine engine, String time, int n) {
        ClockedSinks.now = OffsetDateTime.parse(time).toInstant();
        log(engine, n, n + 1);
    }

    private Engine clocked(String start, String... keys) {
        ClockedSinks.now = OffsetDateTime.parse(start).toInstant();
        return folder.engine(
                Stream.concat(Stream.of("type=clocked"), Stream.of(keys)).toArray(String[]::new));
    }

    @ParameterizedTest
    @CsvSource({
        "Europe/Berlin, 2026-03-28T00:00Z, hourly, 72",
        "Europe/Berlin, 2026-10-24T00:00Z, hourly, 72",
        "Europe/Berlin, 2026-03-28T00:00Z, daily, 3",
        "Europe/Berlin, 2026-10-24T00:00Z, daily, 3",
        "America/Santiago, 2026-09-04T12:00Z, daily, 3",
        "America/Santiago, 2026-04-03T12:00Z, daily, 3",
        "Asia/Kathmandu, 2026-01-01T00:00Z, hourly, 72"
    })
    void rollsOncePerPeriodThroughDaylightSavingChanges(String zone, String start, String period, int rolls)
            throws IOException {
        Instant first = OffsetDateTime.parse(start).toInstant();
        Map<Object, List<Integer>> byPeriod = new LinkedHashMap<>();
        try (Engine engine = clocked(start, "rotate.at=" + period, "rotate.zone=" + zone)) {
            for (int n = 0; n <= 216; n++) {
                ZonedDateTime now = first.plusSeconds(1200L * n).atZone(ZoneId.of(zone));
                byPeriod.computeIfAbsent(
                                period.equals("daily") ? now.toLocalDate() : now.truncatedTo(ChronoUnit.HOURS),
                                key -> new ArrayList<>())
                        .add(n);
                logAt(engine, now.toOffsetDateTime().toString(), n);
            }
        }

        assertThat(folder.archives()).hasSize(rolls);
        assertThat(folder.numbersByFile()).containsExactlyInAnyOrderElementsOf(byPeriod.values());
    }

    @Test
    void aClockThatStepsBackRollsNoPeriodTwice() throws IOException {
        try (Engine engine = clocked("2026-01-01T10:50Z", "rotate.at=hourly", "rotate.zone=UTC", "rotate.events=3")) {
            List<String> times = List.of("10:50", "11:01", "10:55", "10:56", "10:57", "11:02", "12:00");
            for (int n = 0; n < times.size(); n++) {
                logAt(engine, "2026-01-01T" + times.get(n) + "Z", n);
            }
        }

        assertThat(folder.numbersByFile()).containsExactly(List.of(0), List.of(1, 2, 3), List.of(4, 5), List.of(6));
    }

    @Test
    void believesAClockThatWasYearsAhead() throws IOException {
        try (Engine engine = clocked("2099-01-01T00:00Z", "rotate.every=1h")) {
            logAt(engine, "2099-01-01T00:00Z", 0);
            logAt(engine, "2026-01-01T00:00Z", 1);
            logAt(engine, "2026-01-01T01:00Z", 2);
        }

        assertThat(folder.numbersByFile()).containsExactly(List.of(0, 1), List.of(2));
    }

    @Test
    void anIntervalRunsOnAcrossRestartsAndEndsWithoutAnEvent() throws IOException {
        List<String> starts = List.of("2020-01-01T00:00Z", "2020-01-01T00:40Z");
        for (int n = 0; n < starts.size(); n++) {
            try (Engine engine = clocked(starts.get(n), "rotate.every=1h", "rotate.zone=UTC")) {
                log(engine, n, n + 1);
            }
        }
        try (Engine engine = clocked("2020-01-01T00:50Z", "rotate.every=1h", "rotate.zone=UTC")) {
            log(engine, 2, 3);
            ClockedSinks.now = Instant.parse("2020-01-01T01:00:00Z");
            await().until(() -> folder.archives().size() == 1 && Files.exists(folder.live()));
            logAt(engine, "2020-01-01T09:00Z", 3);
        }

        assertThat(folder.numbersByFile()).containsExactly(List.of(0, 1, 2), List.of(3));
        assertThat(folder.archives().get(0)).hasFileName("app.2020-01-01T00-00-00.000001.log");
    }

    @Test
    void rollsYesterdaysFileAtTheStart() throws IOException {
        Files.createDirectories(folder.path());
        Files.setLastModifiedTime(
                Files.writeString(folder.live(), "{\"n\":0}\n"), FileTime.from(Instant.parse("2026-01-01T12:00:00Z")));
        try (Engine engine = clocked("2026-01-03T12:00Z", "rotate.at=daily")) {
            log(engine, 1, 2);
        }

        assertThat(folder.numbersByFile()).containsExactly(List.of(0), List.of(1));
    }

    @ParameterizedTest
    @CsvSource({
        "rotate.size, 10 apples",
        "rotate.at, fortnightly",
        "rotate.every, 0s",
        "rotate.zone, Mars/Base",
        "keep.files, -1",
        "compress, rar",
        "sync, sometimes",
        "sync, 5"
    })
    void namesABadSetting(String key, String value) {
        assertThatThrownBy(() -> folder.engine(key + "=" + value))
                .isInstanceOf(ConfigException.class)
                .hasMessageStartingWith("sink.file." + key + " = \"" + value + "\"");
    }
}
