package io.flintlog.network;

import static io.flintlog.network.Sending.assertNumbers;
import static io.flintlog.network.Sending.deliver;
import static io.flintlog.network.Sending.fire;
import static io.flintlog.network.Sending.stats;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.google.protobuf.util.JsonFormat;
import io.flintlog.Engine;
import io.flintlog.Flintlog;
import io.flintlog.testsupport.Exports;
import io.flintlog.testsupport.HttpReceiver;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StandardError;
import io.opentelemetry.proto.collector.logs.v1.ExportLogsPartialSuccess;
import io.opentelemetry.proto.collector.logs.v1.ExportLogsServiceResponse;
import io.opentelemetry.proto.common.v1.AnyValue;
import io.opentelemetry.proto.logs.v1.LogRecord;
import io.opentelemetry.proto.logs.v1.ResourceLogs;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OtlpHttpTest {
    private static final byte[] NOTHING = {};

    private final StandardError stderr = new StandardError();
    private final HttpReceiver receiver = new HttpReceiver();

    @TempDir
    Path folder;

    @BeforeEach
    void start() throws IOException {
        receiver.start();
    }

    @AfterEach
    void stop() {
        receiver.close();
        stderr.close();
    }

    /** With a long delay, what is fired before a flush travels in one request. */
    private Engine engine(String... keys) {
        return Sending.builder("otlp", keys)
                .set("sink.net.url", receiver.url())
                .set("sink.net.batch.delay", "1h")
                .build();
    }

    @ParameterizedTest
    @CsvSource({"http/protobuf, none", "http/json, gzip"})
    void losesNothingOfABurstWithDefaultSettings(String protocol, String compression) throws Exception {
        List<String> keys = List.of("url=" + receiver.url(), "protocol=" + protocol, "compression=" + compression);

        try (Program application = Sending.Application.in(folder, "otlp", keys, "0", "100000", "stay")
                .start()) {
            await().atMost(Duration.ofMinutes(2))
                    .until(() -> application.outSoFar().contains("flushed"));

            assertThat(application.outSoFar() + application.errSoFar()).isEqualToIgnoringNewLines("flushed true");
        }
        assertNumbers(receiver.exports.numbers(), 0, 100_000);
        assertThat(receiver.requests)
                .allMatch(request ->
                        request.exchange.getRequestURI().getPath().equals("/v1/logs") && request.body.length < 530_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"http/protobuf", "http/json"})
    void carriesEveryPartOfAnEvent(String protocol) {
        Object deep = "bottom";
        for (int i = 0; i < 31; i++) {
            deep = Map.of("k", deep);
        }
        try (Engine engine = engine("protocol=" + protocol)) {
            engine.logger("orders")
                    .error("Charge {} failed", 7)
                    .time(Instant.parse("2026-01-02T03:04:05.678901234Z"))
                    .trace("4bf92f3577b34da6a3ce929d0e0e4736", "00f067aa0ba902b7")
                    .with("zero", 0)
                    .with("negative", -5)
                    .with("double", 0.5)
                    .with("flag", false)
                    .with("bytes", new byte[] {0, -1})
                    .with("nothing", null)
                    .with("nested", Map.of("list", List.of(1, "a")))
                    .with("thread.name", "mine")
                    .with("deep", deep)
                    .cause(new IllegalStateException("declined"))
                    .fire();
            engine.logger("other").info("second").fire();
            engine.logger("other").info("third").fire();
        }

        ResourceLogs logs = receiver.exports.requests().get(0).getResourceLogs(0);
        assertThat(Exports.byKey(logs.getResource().getAttributesList())
                        .get("service.name")
                        .getStringValue())
                .isEqualTo("shop");
        assertThat(logs.getScopeLogsList().stream()
                        .flatMap(scope -> scope.getLogRecordsList().stream()
                                .map(record -> scope.getScope().getName())))
                .containsExactly("orders", "other", "other");
        LogRecord record = receiver.exports.records().get(0);
        assertThat(record.getTimeUnixNano())
                .isEqualTo(1_767_323_045_678_901_234L)
                .isEqualTo(record.getObservedTimeUnixNano());
        assertThat(record.getSeverityNumberValue()
                        + record.getSeverityText()
                        + record.getBody().getStringValue())
                .isEqualTo("17ERRORCharge 7 failed");
        assertThat(HexFormat.of()
                        .formatHex(
                                record.getTraceId().concat(record.getSpanId()).toByteArray()))
                .isEqualTo("4bf92f3577b34da6a3ce929d0e0e473600f067aa0ba902b7");
        Map<String, AnyValue> attributes = Exports.byKey(record.getAttributesList());
        assertThat(Stream.of(
                        "zero",
                        "negative",
                        "double",
                        "flag",
                        "bytes",
                        "nothing",
                        "fields.thread.name",
                        "exception.message",
                        "code.file.path"))
                .map(key -> attributes.get(key).toString().strip())
                .containsExactly(
                        "int_value: 0",
                        "int_value: -5",
                        "double_value: 0.5",
                        "bool_value: false",
                        "bytes_value: \"\\000\\377\"",
                        "",
                        "string_value: \"mine\"",
                        "string_value: \"declined\"",
                        "string_value: \"OtlpHttpTest.java\"");
        assertThat(attributes
                        .get("nested")
                        .getKvlistValue()
                        .getValues(0)
                        .getValue()
                        .getArrayValue()
                        .getValuesCount())
                .isEqualTo(2);
        assertThat(attributes.get("deep").toString()).contains("bottom");
        assertThat(attributes)
                .containsKeys(
                        "thread.name",
                        "thread.id",
                        "code.line.number",
                        "code.function.name",
                        "exception.type",
                        "exception.stacktrace");
    }

    @Test
    void textOfRandomLengthReadsBackAsItWentIn() {
        Random random = new Random(10);
        List<String> texts = new ArrayList<>();
        // The lengths at which a protobuf length needs another byte.
        IntStream.concat(
                        IntStream.rangeClosed(100, 130),
                        IntStream.concat(IntStream.rangeClosed(16_370, 16_390), random.ints(200, 1, 500)))
                .forEach(length -> {
                    StringBuilder text = new StringBuilder("x".repeat(length));
                    texts.add(
                            length > 130 && length < 500
                                    ? text.insert(random.nextInt(length), "\0é😀\n")
                                            .toString()
                                    : text.toString());
                });
        try (Engine engine = engine()) {
            texts.forEach(text -> engine.logger(
                            text.substring(0, Math.min(text.length(), 130)).replaceAll("[^x]", "y"))
                    .info(text)
                    .with("v", List.of(text))
                    .fire());
        }

        assertThat(receiver.exports.records())
                .map(record -> record.getBody().getStringValue())
                .isEqualTo(texts);
        assertThat(receiver.exports.records())
                .map(record -> record.getAttributes(0)
                        .getValue()
                        .getArrayValue()
                        .getValues(0)
                        .getStringValue())
                .isEqualTo(texts);
    }

    @Test
    void sendsALoneEventAfterTheDelayWithNoFlush() {
        try (Engine engine = Sending.engine("otlp", "url=" + receiver.url())) {
            fire(engine, 0, 1);

            await().untilAsserted(() -> assertThat(receiver.exports.numbers()).containsExactly(0));
        }
    }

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

    @Test
    void keepsCredentialsFromAnotherHostAndFromEveryReport() throws IOException {
        try (HttpReceiver other = new HttpReceiver().start()) {
            receiver.script = request -> request.answer(
                    307,
                    (request.header("Authorization") + request.header("X-Key") + request.exchange.getRequestURI())
                            .getBytes(UTF_8),
                    "Location",
                    other.url());
            String[] keys = {
                "url=" + receiver.url().replace("://", "://me:s3cret-a@") + "/in?key=s3cret-b", "headers=X-Key=s3cret-c"
            };
            try (Engine engine = Sending.engine("otlp", keys)) {
                fire(engine, 0, 1);
            }

            assertThat(receiver.requests.get(0).header("Authorization")).isEqualTo("Basic bWU6czNjcmV0LWE=");
            assertThat(other.requests).isEmpty();
            assertThat(stderr.text()).contains("a redirect").doesNotContain("s3cret", "bWU6");
            assertThatThrownBy(() -> Sending.check("otlp", keys))
                    .hasNoCause()
                    .hasMessageContaining("307")
                    .hasMessageNotContainingAny("s3cret", "bWU6");
        }
    }

    @Test
    void checkSaysWhetherTheReceiverIsThere() throws IOException {
        assertThat(Sending.check("otlp", "url=" + receiver.url())).contains("accepted");
        assertThat(receiver.exports.records()).isEmpty();
        receiver.close();
        assertThatThrownBy(() -> Sending.check("otlp", "url=" + receiver.url()))
                .hasMessage("cannot reach " + receiver.url() + "/v1/logs: Connection refused");
    }

    @ParameterizedTest
    @CsvSource({
        "ENDPOINT, '', /v1/logs",
        "ENDPOINT, /otlp/, /otlp/v1/logs",
        "LOGS_ENDPOINT, '', /",
        "LOGS_ENDPOINT, /mine, /mine"
    })
    void followsOpenTelemetrysVariablesWithNoOptionalLibrary(String variable, String given, String path)
            throws Exception {
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> entry.matches(".*(classes|flintlog-[^/]*|jctools[^/]*|jackson-[^/]*)"))
                .collect(Collectors.joining(File.pathSeparator));

        Program.Result result = Program.command(
                        folder,
                        Program.javaExecutable(),
                        "-cp",
                        classPath,
                        "-Dflintlog.sink.otlp.enabled=true",
                        Sending.Application.class.getName(),
                        "0",
                        "1")
                .env("OTEL_EXPORTER_OTLP_ENDPOINT", receiver.url() + "/overridden")
                .env("OTEL_EXPORTER_OTLP_" + variable, receiver.url() + given)
                .env("OTEL_EXPORTER_OTLP_HEADERS", "x-overridden=1")
                .env("OTEL_EXPORTER_OTLP_LOGS_HEADERS", " authorization = Basic%20a+b/c== ,x-team=a%2Cb")
                .env("OTEL_EXPORTER_OTLP_PROTOCOL", "grpc")
                .env("OTEL_EXPORTER_OTLP_LOGS_PROTOCOL", "http/protobuf")
                .env("OTEL_EXPORTER_OTLP_COMPRESSION", "GZIP")
                .env("OTEL_EXPORTER_OTLP_LOGS_COMPRESSION", "")
                .env("OTEL_EXPORTER_OTLP_TIMEOUT", "20000")
                .env("OTEL_SERVICE_NAME", "checkout")
                .env("OTEL_RESOURCE_ATTRIBUTES", "service.name=other,deployment.environment.name=prod%20eu")
                .finish();

        assertThat(result.output() + result.err()).isEmpty();
        HttpReceiver.Request request = receiver.requests.get(0);
        assertThat(request.exchange.getRequestURI().getPath()).isEqualTo(path);
        assertThat(Stream.of("Authorization", "X-Team", "X-Overridden", "Content-Encoding"))
                .map(request::header)
                .containsExactly("Basic a+b/c==", "a,b", null, "gzip");
        Map<String, AnyValue> resource =
                Exports.byKey(request.export().getResourceLogs(0).getResource().getAttributesList());
        assertThat(Stream.of("service.name", "deployment.environment.name"))
                .map(key -> resource.get(key).getStringValue())
                .containsExactly("checkout", "prod eu");
    }

    @Test
    void namesABadVariableAndNotItsValue() throws Exception {
        Program.Result result = Sending.Application.in(folder, "otlp", List.of("url=" + receiver.url()), "0", "1")
                .env("OTEL_EXPORTER_OTLP_HEADERS", "Bearer s3cret")
                .finish();

        assertThat(result.err())
                .contains("OTEL_EXPORTER_OTLP_HEADERS", "name=value")
                .doesNotContain("s3cret");
        assertThat(result.output()).as("the console").hasLineCount(1);
    }

    @Test
    void usesMutualTlsAndChecksTheReceiversCertificateAndName() throws Exception {
        Certificates certificates = Certificates.make(folder);
        try (HttpReceiver secure = new HttpReceiver(certificates.serverContext("server")).start();
                HttpReceiver stranger = new HttpReceiver(certificates.serverContext("stranger")).start()) {
            String cert = "tls.cert=" + certificates.file("client.pem");
            String key = "tls.key=" + certificates.file("client.key");
            Sending.Application.in(folder, "otlp", List.of("url=" + secure.url()), "0", "5")
                    .env("OTEL_EXPORTER_OTLP_CERTIFICATE", "ca.pem")
                    .env("OTEL_EXPORTER_OTLP_CLIENT_CERTIFICATE", "client.pem")
                    .env("OTEL_EXPORTER_OTLP_CLIENT_KEY", "client.traditional")
                    .finish();
            Path wide = Files.write(
                    folder.resolve("wide.pem"),
                    Files.readString(certificates.file("ca.pem"))
                            .replace("\n", " \r\n")
                            .getBytes(StandardCharsets.UTF_16));
            try (Engine engine = Sending.engine(
                    "otlp",
                    "url=" + secure.url(),
                    "tls.ca=" + wide,
                    "tls.cert=" + certificates.file("rsa.pem"),
                    "tls.key=" + certificates.file("rsa.traditional"))) {
                deliver(engine, 5, 10);
            }

            assertNumbers(secure.exports.numbers(), 0, 10);
            assertThatThrownBy(() -> Sending.check("otlp", "url=" + secure.url(), cert, key))
                    .hasMessageContaining("certification path");
            assertThatThrownBy(() -> Sending.check("otlp", "url=" + secure.url(), certificates.trusting()))
                    .hasMessageContaining("cannot reach");
            assertThatThrownBy(() -> Sending.check("otlp", "url=" + stranger.url(), certificates.trusting(), cert, key))
                    .hasMessageContaining("No subject alternative names matching");
            assertThat(stranger.requests).isEmpty();
        }
    }

    static final class BesideAHungReceiver {
        public static void main(String[] args) {
            fire(Flintlog.engine(), 0, 1_000_000);
            Flintlog.shutdown();
        }
    }

    @Test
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
