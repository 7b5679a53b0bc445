package io.flintlog.rotation;

import static io.flintlog.rotation.LogTree.logAt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flintlog.Engine;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Requires;
import io.flintlog.testsupport.StandardError;
import io.flintlog.testsupport.StrictJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Name patterns across restarts, and among the files of other programs. */
class NamedArchivesTest {
    private LogTree tree;

    @BeforeEach
    void create(@TempDir Path path) {
        tree = new LogTree(path);
    }

    @Test
    void numbersGoOnAfterARestartAndBeginAgainInTheNextPeriod() throws IOException {
        String[] keys = {"path=app.log", "archive=app.%d.%i.log.gz", "rotate.events=2"};
        tree.run("2026-01-01T08:00", 0, 3, keys);
        tree.run("2026-01-01T20:00", 3, 5, keys);
        tree.run("2026-01-04T01:00", 5, 8, keys);

        assertThat(tree.contents())
                .containsExactly(
                        "app.2026-01-01.0.log.gz=[0, 1]",
                        "app.2026-01-01.1.log.gz=[2, 3]",
                        "app.2026-01-01.2.log.gz=[4]",
                        "app.2026-01-04.0.log.gz=[5, 6]",
                        "app.log=[7]");
    }

    @Test
    void takesOverTheFilesOfTheOldLibrary() throws IOException {
        tree.put("old/2025/11/app.2025-11-30.0.log.gz", 1);
        tree.put("old/2025/12/app.2025-12-29.0.log.gz", 2);
        tree.put("old/2025/12/app.2025-12-30.0.log", 3);
        tree.put("old/2025/12/app.2025-12-31.9.log.gz", 4);
        tree.put("old/2025/12/app.2025-12-31.10.log.gz", 5);
        tree.put("app.log", 6, "2025-12-31");

        tree.run("2026-01-02", 7, 8, "path=app.log", "archive=old/%d{yyyy/MM, aux}/app.%d.%i.log.gz", "keep.periods=3");

        assertThat(tree.contents())
                .containsExactly(
                        "app.log=[7]",
                        "old/2025/12/app.2025-12-30.0.log.gz=[3]",
                        "old/2025/12/app.2025-12-31.10.log.gz=[5]",
                        "old/2025/12/app.2025-12-31.11.log.gz=[6]",
                        "old/2025/12/app.2025-12-31.9.log.gz=[4]");
    }

    @Test
    void theDateAndIndexInTheNameSayWhichArchivesAreNewest() throws IOException {
        tree.put("app.01-02-2026-10.log", 3, "2020-01-01");
        tree.put("app.01-02-2026-9.log", 2, "2020-01-02");
        tree.put("app.12-31-2025-11.log", 1, "2020-01-03");

        tree.run("2026-01-03", 4, 5, "path=app.log", "archive=app.%d{MM-dd-yyyy}-%i.log", "keep.files=1");

        assertThat(tree.contents()).containsExactly("app.01-02-2026-10.log=[3]", "app.log=[4]");
    }

    @Test
    void aNameWithNoYearIsAsOldAsItsFile() throws IOException {
        tree.put("app.12-20.log", 1, "2025-12-20");
        tree.put("app.12-31.log", 2, "2025-12-31");

        tree.run("2026-01-02", 3, 4, "path=app.log", "archive=app.%d{MM-dd}.log", "keep.periods=5");

        assertThat(tree.contents()).containsExactly("app.12-31.log=[2]", "app.log=[3]");
    }

    @Test
    void neverTouchesAFileThatDoesNotMatch() throws IOException {
        for (String name : List.of(
                "2020/app.2020-01-01.1.log.gz",
                "2020/app.2020-01-01.1.log.bak",
                "2020/app.2020-01-01.01.log",
                "2020/app.2020-01-01.log",
                "2020/app.2020-02-30.1.log",
                "2020/app.2020-13-01.1.log",
                "2020/app.error.2020-01-01.1.log",
                "2020/app.2020-01-01.2.log/inside",
                "2020/appX2020-01-01.1.log",
                "saved/app.2020-01-01.1.log",
                "app.2020-01-01T00-00-00.000001.log")) {
            tree.put(name, 0);
        }
        Files.createDirectory(tree.root().resolve("2019"));
        List<String> expected = new ArrayList<>(tree.contents());
        expected.add("app.log=[2]");
        tree.put("2020/app.2020-01-01.1.log", 0);

        tree.run(
                "2026-01-01",
                0,
                3,
                "path=app.log",
                "archive=%d{yyyy, aux}/app.%d.%i.log",
                "rotate.events=1",
                "keep.files=0");

        assertThat(tree.contents()).containsExactlyInAnyOrderElementsOf(expected);
    }

    @Test
    void aNameThatIsTakenGetsANumberWhereThePatternHasNone() throws IOException {
        tree.put("app.2026-01-01.log.gz", 0);

        tree.run("2026-01-01", 1, 4, "path=app.log", "archive=app.%d.log.gz", "rotate.events=1");

        assertThat(tree.contents())
                .containsExactly(
                        "app.2026-01-01.log.gz=[0]",
                        "app.2026-01-01~1.log.gz=[1]",
                        "app.2026-01-01~2.log.gz=[2]",
                        "app.log=[3]");
    }

    @Test
    void keepsBothOfAPlainAndACompressedFileThatDiffer() throws IOException {
        tree.put("app.1.log", 1);
        tree.put("app.1.log.gz", 2);

        try (StandardError stderr = new StandardError()) {
            tree.run("2026-01-01", 3, 4, "path=app.log", "archive=app.%i.log.gz");
            assertThat(stderr.text()).contains("app.1.log.gz is in the way");
        }

        assertThat(tree.contents()).containsExactly("app.1.log=[1]", "app.1.log.gz=[2]", "app.log=[3]");
    }

    @Test
    void aLivePathThatMatchesThePatternIsNoArchive() throws IOException {
        tree.run("2026-01-01", 0, 3, "path=app-2026-01-01.log", "archive=app-%d.log.gz", "rotate.events=2");

        assertThat(tree.contents()).containsExactly("app-2026-01-01.log=[2]", "app-2026-01-01~1.log.gz=[0, 1]");
    }

    @Test
    void aFileThatTheOldLibraryWroteMeanwhileIsNotDatedByAnEarlierRun() throws IOException {
        String[] keys = {"path=app.log", "archive=app.%d.log", "keep.periods=7"};
        tree.run("2026-01-01", 0, 1, keys);
        tree.put("app.log", 1, "2026-03-01");

        tree.run("2026-03-02", 2, 3, keys);

        assertThat(tree.contents()).containsExactly("app.2026-03-01.log=[1]", "app.log=[2]");
    }

    @Test
    void aWindowWithADateIsCountedInEachPeriod() throws IOException {
        String[] keys = {
            "path=app.log",
            "archive=app.%d-%i.log",
            "archive.index=window-max",
            "archive.first=1",
            "keep.files=2",
            "rotate.events=1"
        };
        tree.run("2026-01-01", 0, 4, keys);
        tree.run("2026-01-02", 4, 6, keys);

        assertThat(tree.contents())
                .containsExactly(
                        "app.2026-01-01-1.log=[2]",
                        "app.2026-01-01-2.log=[3]",
                        "app.2026-01-02-1.log=[4]",
                        "app.log=[5]");
    }

    @Test
    void anAuxiliaryDateRollsNothing() throws IOException {
        try (Engine engine =
                tree.start("2026-01-01", "path=app.log", "archive=app.%d{yyyy-MM-dd, aux}.log", "rotate.events=2")) {
            logAt(engine, "2026-01-01", 0);
            logAt(engine, "2026-01-02", 1);
            logAt(engine, "2026-01-03", 2);
        }

        assertThat(tree.contents()).containsExactly("app.2026-01-01.log=[0, 1]", "app.log=[2]");
    }

    @Test
    void aLiveArchiveIsContinuedAfterARestartAndCompressedAfterItsPeriod() throws IOException {
        String[] keys = {"archive=%d/app.%i.log.gz", "archive.live=true", "rotate.events=2"};
        tree.run("2026-01-01T08:00", 0, 3, keys);
        tree.run("2026-01-01T09:00", 3, 5, keys);
        tree.run("2026-01-03T09:00", 5, 6, keys);

        assertThat(tree.contents())
                .containsExactly(
                        "2026-01-01/app.0.log.gz=[0, 1]",
                        "2026-01-01/app.1.log.gz=[2, 3]",
                        "2026-01-01/app.2.log.gz=[4]",
                        "2026-01-03/app.0.log=[5]");
    }

    @Test
    void aPeriodWithNoEventsLeavesNoLiveArchiveBehind() throws IOException {
        try (Engine engine = tree.start("2026-01-01", "archive=%d/app.log", "archive.live=true")) {
            logAt(engine, "2026-01-01", 0);
            LogTree.setTime("2026-01-02");
            await().until(() -> Files.exists(tree.root().resolve("2026-01-02/app.log")));
            logAt(engine, "2026-01-03", 1);
        }

        assertThat(tree.contents()).containsExactly("2026-01-01/app.log=[0]", "2026-01-03/app.log=[1]");
    }

    @Test
    void aPeriodShorterThanARollStillTakesEvents() throws IOException {
        ClockedSinks.onReading = () -> ClockedSinks.now = ClockedSinks.now.plusMillis(1);
        try {
            tree.run("2026-01-01", 0, 3, "archive=%d{UNIX_MILLIS}.log", "archive.live=true");
        } finally {
            ClockedSinks.onReading = () -> {};
        }

        assertThat(tree.contents().stream()
                        .map(file -> file.replaceAll(".*\\[|\\D", ""))
                        .reduce("", String::concat))
                .isEqualTo("012");
    }

    @ParameterizedTest
    @CsvSource({
        "minutely, 2026-01-05T10:00:01, 2026-01-05T10:00:59, 2026-01-05T10:01, 2026-01-05T10:02",
        "weekly, 2026-01-05T00:00, 2026-01-11T23:59, 2026-01-12T00:00, 2026-01-19T00:00",
        "monthly, 2026-01-01T00:00, 2026-01-31T23:59, 2026-02-01T00:00, 2026-03-01T00:00"
    })
    void rollsByTheCalendar(String period, String first, String last, String second, String third) throws IOException {
        try (Engine engine = tree.start(first, "path=app.log", "archive=app.%i.log", "rotate.at=" + period)) {
            List<String> times = List.of(first, last, second, third);
            for (int n = 0; n < times.size(); n++) {
                logAt(engine, times.get(n), n);
            }
        }

        assertThat(tree.contents()).containsExactly("app.0.log=[0, 1]", "app.1.log=[2]", "app.log=[3]");
    }

    @Test
    void unzipReadsAZipWithTheDefaultName() throws Exception {
        String unzip = Requires.program("unzip", "unzip");
        tree.run("2026-01-01", 0, 1001, "path=app.log", "compress=zip", "rotate.events=1000");
        String name = "app.2026-01-01T12-00-00.000001.log";

        assertThat(Program.run(tree.root(), unzip, "-Z1", name + ".zip")).isEqualTo(name + "\n");
        assertThat(StrictJson.parseLines(Program.run(tree.root(), unzip, "-p", name + ".zip")))
                .map(event -> event.get("n").asInt())
                .isEqualTo(LogFolder.range(0, 1000));
        assertThat(tree.contents()).hasSize(2);
    }
}
