package io.flintlog.network;

import static io.flintlog.network.Sending.assertNumbers;
import static io.flintlog.network.Sending.fire;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flintlog.Engine;
import io.flintlog.testsupport.Exports;
import io.flintlog.testsupport.Program;
import io.opentelemetry.proto.common.v1.AnyValue;
import io.opentelemetry.proto.logs.v1.LogRecord;
import io.opentelemetry.proto.logs.v1.ResourceLogs;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OtlpHttpTest extends OtlpHttpFixture {
    @ParameterizedTest
    @CsvSource({"http/protobuf, none", "http/json, gzip"})
    @Tag("slow")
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
}
