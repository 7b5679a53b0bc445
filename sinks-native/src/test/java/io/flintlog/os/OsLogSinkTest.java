package io.flintlog.os;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flintlog.Engine;
import io.flintlog.Level;
import io.flintlog.os.StandIn.Call;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StandardError;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OsLogSinkTest {
    @TempDir
    Path folder;

    private static void logEveryLevel(Engine engine) {
        Stream.of(Level.values())
                .forEach(level -> engine.logger("orders").at(level, "100%s %n").fire());
    }

    @Test
    void borrowsAFormatFromASystemImageAndMapsTheLevels() throws Exception {
        assertThat(StandIn.run(folder, "oslog", OsLogSinkTest::logEveryLevel))
                .containsExactly(
                        new Call("create", "shöp/orders"),
                        new Call("os_log shöp/orders type=0x01", "VERBOSE 100%s %n"),
                        new Call("os_log shöp/orders type=0x00", "INFO 100%s %n"),
                        new Call("os_log shöp/orders type=0x00", "WARN 100%s %n"),
                        new Call("os_log shöp/orders type=0x10", "ERROR 100%s %n"),
                        new Call("os_log shöp/orders type=0x11", "FATAL 100%s %n"),
                        new Call("os_log shöp/orders type=0x11", "CRITICAL 100%s %n"));
    }

    @Test
    void splitsLongTextBetweenCharactersAndKeepsWhatFollowsANul() throws Exception {
        StringBuilder text = new StringBuilder();
        new Random(8)
                .ints(5000, 0, 4)
                .forEach(i -> text.append(List.of("a", "é", "漢", "😀").get(i)));

        List<Call> parts = StandIn.only(
                "os_log",
                StandIn.run(
                        folder,
                        "oslog",
                        engine -> engine.logger(null)
                                .info(text + "\0end")
                                .with("id", 7)
                                .fire()));

        assertThat(parts).hasSizeGreaterThan(10).allMatch(part -> part.head().contains("shöp/default"));
        assertThat(StandIn.joined(parts)).isEqualTo("INFO " + text + "\\u0000end id=7");
    }

    @Test
    void boundsTheNumberOfCategories() throws Exception {
        List<Call> calls = StandIn.run(
                folder,
                "oslog",
                engine -> IntStream.range(0, 1000)
                        .forEach(n -> engine.logger("c" + n).info("m").fire()));

        assertThat(StandIn.only("create", calls)).hasSize(257);
        assertThat(StandIn.only("os_log", calls)).hasSize(1000);
    }

    @Test
    void fallsBackToSyslogAndSaysSo() throws Exception {
        try (StandardError stderr = new StandardError()) {
            List<Call> calls = StandIn.run(folder, "oslog", OsLogSinkTest::logEveryLevel, "-DNO_FORMAT");

            assertThat(calls)
                    .map(call -> call.head().replace("syslog priority=", ""))
                    .containsExactly("7", "7", "7", "5", "4", "3", "2", "2");
            assertThat(calls.get(3).text()).isEqualTo("INFO 100%s %n");
            assertThat(stderr.lines()).singleElement().asString().contains("syslog(3)");
        }
    }

    @Test
    @EnabledOnOs(value = OS.MAC, disabledReason = "this test needs macOS")
    void logShowReadsTheEventBack() {
        String mark = UUID.randomUUID().toString();
        try (Engine engine =
                Recording.builder("sink.native.identifier=io.flintlog.test").build()) {
            engine.logger("orders").error("é " + mark).fire();
        }

        String predicate = "subsystem == \"io.flintlog.test\" AND category == \"orders\"";
        await().untilAsserted(() -> assertThat(
                        Program.run(folder, "/usr/bin/log", "show", "--last", "2m", "--predicate", predicate))
                .contains("é " + mark));
    }
}
