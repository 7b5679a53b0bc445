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
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class EventLogSinkTest {
    @TempDir
    Path folder;

    @Test
    void registersTheSourceAndMapsTheLevels() throws Exception {
        List<Call> calls = StandIn.run(
                folder,
                "eventlog",
                engine -> Stream.of(Level.values())
                        .forEach(level -> engine.logger("orders")
                                .at(level, "é")
                                .with("id", 7)
                                .fire()));

        assertThat(calls)
                .startsWith(new Call("register", "shöp"))
                .endsWith(new Call("deregister", ""))
                .contains(new Call("event type=2", "WARN orders: é id=7"));
        assertThat(StandIn.only("event", calls))
                .map(call -> call.head().substring("event type=".length()))
                .containsExactly("4", "4", "4", "4", "2", "1", "1", "1");
    }

    @Test
    void splitsTextAtTheStringLimitBetweenCharacters() throws Exception {
        String text = "x" + "😀".repeat(40_000);

        List<Call> parts = StandIn.only(
                "event",
                StandIn.run(
                        folder,
                        "eventlog",
                        engine -> engine.logger(null).info(text).fire()));

        assertThat(parts).hasSize(3);
        assertThat(StandIn.joined(parts).equals("INFO " + text)).isTrue();
    }

    @Test
    void keepsTheViewerFromReplacingAPercentSignAndANumber() throws Exception {
        List<Call> calls = StandIn.run(
                folder,
                "eventlog",
                engine -> engine.logger(null).info("fe80::1%1 is 5% up").fire());

        assertThat(StandIn.joined(StandIn.only("event", calls)))
                .isEqualTo("INFO fe80::1%" + (char) 0x200B + "1 is 5% up");
    }

    @Test
    void dropsARefusedEventAndRegistersAgainAfterARestart() throws Exception {
        try (StandardError stderr = new StandardError()) {
            List<Call> calls = StandIn.run(
                    folder,
                    "eventlog",
                    engine -> Stream.of("refused!", "restarted?", "last")
                            .forEach(text -> engine.logger(null).info(text).fire()));

            assertThat(StandIn.only("register", calls)).hasSize(2);
            assertThat(StandIn.only("event", calls))
                    .map(Call::text)
                    .containsExactlyInAnyOrder(
                            "INFO restarted?", "INFO last", "WARN flintlog: Dropped 1 events dropped_events=1");
            assertThat(stderr.text()).contains("Windows error 87", "Windows error 6");
        }
    }

    @Test
    @EnabledOnOs(value = OS.WINDOWS, disabledReason = "this test needs Windows")
    void wevtutilReadsTheEventBack() {
        String mark = UUID.randomUUID().toString();
        try (Engine engine =
                Recording.builder("sink.native.identifier=FlintlogTest").build()) {
            engine.logger("orders").warn(mark).fire();
        }

        String query = "/q:*[System[Provider[@Name='FlintlogTest']]]";
        await().untilAsserted(() -> assertThat(
                        Program.run(folder, "wevtutil", "qe", "Application", query, "/c:1", "/rd:true"))
                .contains(mark, "<Level>3</Level>"));
    }
}
