package io.flintlog.network;

import static io.flintlog.network.Sending.assertNumbers;
import static io.flintlog.network.Sending.deliver;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.flintlog.Engine;
import io.flintlog.EventBuilder;
import io.flintlog.testsupport.StandardError;
import io.flintlog.testsupport.StrictJson;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class SyslogTest {
    @TempDir
    Path folder;

    private static JsonNode data(JsonNode message, String element) {
        return StrictJson.parse(message.get("data").asText()).path(element + "@32473");
    }

    @ParameterizedTest
    @CsvSource({"udp, octet-counting", "tcp, octet-counting", "tcp, newline", "tls, octet-counting"})
    void rsyslogReadsAHundredThousandEvents(String scheme, String framing) throws Exception {
        try (Rsyslog rsyslog = new Rsyslog(folder, scheme, "server", "");
                Engine engine = Sending.engine("syslog", rsyslog.keys("framing=" + framing))) {
            // UDP has no flow control, so each step must fit into the receiver's socket buffer.
            int step = scheme.equals("udp") ? 100 : 100_000;
            for (int n = 0; n < 100_000; n += step) {
                deliver(engine, n, n + step);
                rsyslog.awaitCount(n + step);
            }

            // rsyslog's own workers may swap its batches.
            assertNumbers(
                    rsyslog.awaitMessages(100_000).stream()
                            .filter(message -> message.get("msg")
                                    .asText()
                                    .equals("event é "
                                            + data(message, "fields").get("n").asInt()))
                            .map(message -> data(message, "fields").get("n").asInt())
                            .sorted()
                            .toList(),
                    0,
                    100_000);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"octet-counting", "newline"})
    void keepsMultiLineTextAndHostileFieldsInOneRecord(String framing) throws Exception {
        String text = "größe 😀\n<0>1 forged\n9 漢字";
        String value = "a\"] [x@1 y=\"\\ é";
        try (Rsyslog rsyslog = new Rsyslog(folder, "tcp", "", "");
                Engine engine = Sending.engine("syslog", rsyslog.keys("framing=" + framing, "facility=LOCAL3"))) {
            engine.logger("my ördërs " + "x".repeat(40))
                    .warn(text)
                    .time(Instant.parse("2026-01-02T03:04:05.678901234Z"))
                    .with("a b=\"]", value)
                    .with("level", 1)
                    .with("k".repeat(40), 2)
                    .with("k".repeat(41), 3)
                    .fire();
            engine.logger(null).error("next").cause(new Exception("boom")).fire();

            List<JsonNode> messages = rsyslog.awaitMessages(2);
            JsonNode first = messages.get(0);
            assertThat(Stream.of("pri", "time", "app", "msg"))
                    .map(name -> first.get(name).asText())
                    .containsExactly(
                            "156",
                            "2026-01-02T03:04:05.678901Z",
                            "shop",
                            framing.equals("newline") ? text.replace("\n", "\\n") : text);
            assertThat(first.get("msgid").asText()).hasSize(32).startsWith("my__rd_rs_x");
            assertThat(data(first, "event").get("level").asText()).isEqualTo("WARN");
            assertThat(data(first, "fields"))
                    .isEqualTo(new ObjectMapper()
                            .valueToTree(Map.of(
                                    "a_b___", value, "level", "1", "k".repeat(32), "2", "k".repeat(30) + "_2", "3")));
            assertThat(messages.get(1).get("msg").asText())
                    .startsWith("next")
                    .contains("java.lang.Exception: boom", "at io.flintlog");
        }
    }

    @Test
    void cutsAHugeEventVisiblyAndKeepsItReadable() throws Exception {
        try (Rsyslog rsyslog = new Rsyslog(folder, "udp", "", "");
                Engine engine = Sending.engine("syslog", rsyslog.keys())) {
            EventBuilder event = engine.logger("c").info("😀".repeat(100_000)).with("id", 7);
            for (int i = 0; i < 100; i++) {
                event = event.with("k" + i, "]".repeat(5000));
            }
            event.fire();

            JsonNode message = rsyslog.awaitMessages(1).get(0);
            assertThat(message.get("raw").asText().getBytes(UTF_8).length).isBetween(8000, 8096);
            assertThat(message.get("msg").asText()).matches("(😀)+\\.\\.\\.\\[cut]");
            assertThat(data(message, "event").get("truncated").asText()).isEqualTo("true");
            assertThat(data(message, "fields").get("id").asInt()).isEqualTo(7);
        }
    }

    @Test
    void carriesAnotherFormatAsItsBody() throws Exception {
        try (Rsyslog rsyslog = new Rsyslog(folder, "tcp", "", "");
                Engine engine = Sending.engine("syslog", rsyslog.keys("format=CEF", "bom=true"))) {
            deliver(engine, 0, 1);

            assertThat(rsyslog.awaitMessages(1).get(0).get("msg").asText())
                    .startsWith((char) 0xFEFF + "CEF:0|Flintlog|shop|")
                    .contains(" n=0 ");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"udp", "tcp", "tls"})
    void losesNothingOverARestartBetweenBatches(String scheme) throws Exception {
        try (StandardError stderr = new StandardError();
                Rsyslog rsyslog = new Rsyslog(folder, scheme, "server", "");
                Engine engine = Sending.engine("syslog", rsyslog.keys())) {
            deliver(engine, 0, 1);
            rsyslog.awaitMessages(1);
            rsyslog.close();
            Sending.fire(engine, 1, 2);
            await().until(() -> stderr.text().contains("Connection refused"));
            assertThatThrownBy(() -> Sending.check("syslog", rsyslog.keys()))
                    .hasMessageContaining("Connection refused");
            rsyslog.start();
            deliver(engine, 2, 3);

            assertThat(rsyslog.awaitMessages(3))
                    .map(message -> message.get("msg").asText())
                    .containsExactly("event é 0", "event é 1", "event é 2");
            assertThat(Sending.check("syslog", rsyslog.keys())).contains("127.0.0.1");
        }
    }

    @Test
    void refusesAReceiverWithAnotherNameOrAuthority() throws Exception {
        try (Rsyslog rsyslog = new Rsyslog(folder, "tls", "stranger", "")) {
            assertThatThrownBy(() -> Sending.check("syslog", rsyslog.keys()))
                    .hasMessageContaining("No subject alternative names matching");
            assertThatThrownBy(() -> Sending.check("syslog", rsyslog.keys()[0]))
                    .hasMessageContaining("certification path");
        }
    }

    @Test
    void noticesThatItsOwnCertificateIsMissing() throws Exception {
        try (Rsyslog rsyslog = new Rsyslog(folder, "tls", "server", "")) {
            // A check waits 200 ms for the receiver to hang up, which a busy one can miss.
            await().untilAsserted(() -> assertThatThrownBy(
                            () -> Sending.check("syslog", rsyslog.keys()[0], rsyslog.keys()[1]))
                    .hasMessageContaining("cannot reach"));
        }
    }
}
