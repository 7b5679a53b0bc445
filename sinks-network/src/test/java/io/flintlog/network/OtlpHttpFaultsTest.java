package io.flintlog.network;

import static io.flintlog.network.Sending.assertNumbers;
import static io.flintlog.network.Sending.deliver;
import static io.flintlog.network.Sending.fire;
import static io.flintlog.network.Sending.stats;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.protobuf.util.JsonFormat;
import io.flintlog.Engine;
import io.flintlog.Flintlog;
import io.flintlog.testsupport.HttpReceiver;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Recording;
import io.opentelemetry.proto.collector.logs.v1.ExportLogsPartialSuccess;
import io.opentelemetry.proto.collector.logs.v1.ExportLogsServiceResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OtlpHttpFaultsTest extends OtlpHttpFixture {
    @Test
    void splitsOn413AndLosesOnlyTheEventThatIsTooLarge() {
        receiver.script = request -> request.body.length > 4000 && request.answer(413, NOTHING);
        try (Engine engine = engine()) {
            fire(engine, 0, 50);
            engine.logger("c").info("x".repeat(5000)).fire();
            fire(engine, 50, 99);

            assertThat(engine.flush(Recording.PATIENCE)).isFalse();
            assertThat(stats(engine).written()).isEqualTo(99);
            assertThat(stats(engine).dropped()).isOne().isEqualTo(receiver.exports.announced());
        }
        assertNumbers(receiver.exports.numbers(), 0, 99);
    }

    @ParameterizedTest
    @ValueSource(strings = {"http/protobuf", "http/json"})
    void countsRejectedRecordsAndDoesNotSendThemAgain(String protocol) {
        ExportLogsServiceResponse partly = ExportLogsServiceResponse.newBuilder()
                .setPartialSuccess(ExportLogsPartialSuccess.newBuilder()
                        .setRejectedLogRecords(3)
                        .setErrorMessage("too old"))
                .build();
        receiver.script = request -> receiver.requests.size() == 1
                && request.answer(
                        200,
                        protocol.endsWith("json")
                                ? JsonFormat.printer().print(partly).getBytes(UTF_8)
                                : partly.toByteArray());
        try (Engine engine = engine("protocol=" + protocol)) {
            fire(engine, 0, 100);
            engine.flush(Recording.PATIENCE);

            assertThat(stats(engine).written()).isEqualTo(97);
        }
        assertThat(receiver.exports.numbers()).isEmpty();
        assertThat(receiver.exports.announced()).isEqualTo(3);
        assertThat(stderr.lines()).singleElement().asString().contains("too old");
    }

    @ParameterizedTest
    @ValueSource(ints = {400, 401, 408, 500})
    void takesOtherStatusesAsFinal(int status) {
        byte[] reason = com.google.rpc.Status.newBuilder()
                .setMessage("no thanks")
                .build()
                .toByteArray();
        receiver.script = request -> receiver.requests.size() == 1 && request.answer(status, reason);
        try (Engine engine = engine()) {
            fire(engine, 0, 10);
            engine.flush(Recording.PATIENCE);
            deliver(engine, 10, 20);
        }

        assertNumbers(receiver.exports.numbers(), 10, 20);
        assertThat(receiver.exports.announced()).isEqualTo(10);
        assertThat(stderr.lines()).singleElement().asString().contains("answered " + status + ": no thanks");
    }

    @ParameterizedTest
    @CsvSource({"429, 1, 1000", "503, date, 1000", "429, soon, 0", "502, -5, 0", "504, '', 0"})
    void sendsAgainNoSoonerThanItIsAsked(int status, String retryAfter, long leastMillis) {
        receiver.script = request -> receiver.requests.size() == 1
                && request.answer(
                        status,
                        NOTHING,
                        "Retry-After",
                        retryAfter.equals("date")
                                ? DateTimeFormatter.RFC_1123_DATE_TIME.format(
                                        ZonedDateTime.now(ZoneOffset.UTC).plusSeconds(2))
                                : retryAfter);
        try (Engine engine = engine()) {
            fire(engine, 0, 10);
        }

        assertNumbers(receiver.exports.numbers(), 0, 10);
        assertThat(Duration.ofNanos(receiver.requests.get(1).arrivedAt - receiver.requests.get(0).arrivedAt))
                .isGreaterThanOrEqualTo(Duration.ofMillis(leastMillis));
    }

    @Test
    void sendsAgainAfterAReplyThatNeverComesOrNeverEnds() {
        receiver.script = request -> {
            if (receiver.requests.size() == 2) {
                request.exchange.sendResponseHeaders(200, 100);
            }
            return receiver.requests.size() <= 2 && HttpReceiver.hang(request);
        };
        try (Engine engine = engine("timeout=1s")) {
            deliver(engine, 0, 10);
        }

        assertNumbers(receiver.exports.numbers().stream().distinct().toList(), 0, 10);
        assertThat(stderr.text()).contains("timed out");
    }

    @Test
    void stopsReadingAReplyThatIsTooLong() {
        receiver.script = request -> {
            if (receiver.requests.size() > 1) {
                return false;
            }
            request.exchange.sendResponseHeaders(200, 0);
            while (true) {
                request.exchange.getResponseBody().write(new byte[1 << 16]);
            }
        };
        try (Engine engine = engine()) {
            fire(engine, 0, 10);
        }

        assertThat(stderr.text()).contains("longer than 4 MB");
        assertThat(receiver.exports.announced()).isEqualTo(10);
    }

    static final class BesideAHungReceiver {
        public static void main(String[] args) {
            fire(Flintlog.engine(), 0, 1_000_000);
            // The shutdown timeout is short, for the hung receiver's sake, so the file must not need it.
            await().atMost(Recording.PATIENCE)
                    .until(() -> Flintlog.engine().stats().sinks().get("file").written() == 1_000_000);
            Flintlog.shutdown();
        }
    }

    @Test
    @Tag("slow")
    void aHungReceiverCostsAFileBesideItNothingInASmallHeap() throws Exception {
        receiver.script = HttpReceiver::hang;

        Program.Result result = Program.java(
                        folder,
                        BesideAHungReceiver.class,
                        "-Xmx128m",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-Dflintlog.sink.otlp.url=" + receiver.url(),
                        "-Dflintlog.sink.file.path=app.log",
                        "-Dflintlog.shutdown.timeout=3s")
                .patient()
                .finish();

        assertThat(result.output() + result.err())
                .contains("sink \"otlp\": 1000000 events were not written")
                .doesNotContain("\"file\"");
        try (Stream<String> lines = Files.lines(folder.resolve("app.log"))) {
            assertThat(lines.count()).isEqualTo(1_000_000);
        }
    }

    @Test
    void countsAndAnnouncesWhatAnOutageCosts() throws IOException {
        receiver.close();
        try (Engine engine = Sending.engine("otlp", "url=" + receiver.url(), "buffer=64KB")) {
            fire(engine, 0, 10_000);
            await().until(() ->
                    stats(engine).offered() == 10_000 && stats(engine).errors() > 1);
            receiver.start();
            engine.flush(Recording.PATIENCE);

            assertThat(receiver.exports.numbers())
                    .hasSize((int) stats(engine).written())
                    .isSorted()
                    .startsWith(0);
            assertThat(receiver.exports.announced())
                    .isPositive()
                    .isEqualTo(stats(engine).dropped())
                    .isEqualTo(10_000 - stats(engine).written());
        }
        assertThat(stderr.lines()).singleElement().asString().contains("Connection refused");
    }
}
