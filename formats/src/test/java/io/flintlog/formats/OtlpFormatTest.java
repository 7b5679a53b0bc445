package io.flintlog.formats;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.util.JsonFormat;
import io.flintlog.testsupport.StrictJson;
import io.opentelemetry.proto.collector.logs.v1.ExportLogsServiceRequest;
import io.opentelemetry.proto.common.v1.AnyValue;
import io.opentelemetry.proto.logs.v1.LogRecord;
import io.opentelemetry.proto.logs.v1.ScopeLogs;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class OtlpFormatTest extends Conformance {
    @Override
    String format() {
        return "otlp";
    }

    @Override
    List<String> levelsAsRead() {
        return List.of("1 TRACE", "5 DEBUG", "8 VERBOSE", "9 INFO", "13 WARN", "17 ERROR", "21 FATAL", "22 CRITICAL");
    }

    @Override
    List<ReadEvent> parse(String output) throws Exception {
        List<ReadEvent> events = new ArrayList<>();
        for (String line : output.lines().toList()) {
            events.add(event(request(line).getResourceLogs(0).getScopeLogs(0)));
        }
        return events;
    }

    /** OTLP/JSON has ids in hex, where protobuf's own JSON has base64. */
    private static ExportLogsServiceRequest request(String line) throws Exception {
        JsonNode json = StrictJson.parse(line);
        ObjectNode record = (ObjectNode) json.at("/resourceLogs/0/scopeLogs/0/logRecords/0");
        assertThat(record.get("timeUnixNano").isTextual()
                        && record.get("severityNumber").isInt())
                .isTrue();
        for (String id : List.of("traceId", "spanId")) {
            if (record.has(id)) {
                record.put(id, HexFormat.of().parseHex(record.get(id).textValue()));
            }
        }
        ExportLogsServiceRequest.Builder request = ExportLogsServiceRequest.newBuilder();
        JsonFormat.parser().merge(json.toString(), request);
        return request.build();
    }

    private static ReadEvent event(ScopeLogs scope) {
        LogRecord record = scope.getLogRecords(0);
        assertThat(record.getObservedTimeUnixNano()).isPositive();
        ReadEvent event = new ReadEvent();
        record.getAttributesList()
                .forEach(attribute -> event.field(attribute.getKey(), ReadEvent.flat(json(attribute.getValue()))));
        event.time = Instant.ofEpochSecond(0, record.getTimeUnixNano());
        event.level = record.getSeverityNumberValue() + " " + record.getSeverityText();
        event.component = scope.getScope().getName();
        event.message = record.getBody().getStringValue();
        event.traceId = HexFormat.of().formatHex(record.getTraceId().toByteArray());
        event.spanId = HexFormat.of().formatHex(record.getSpanId().toByteArray());
        event.thread = event.fields.remove("thread.name");
        event.caller = event.fields.remove("code.file.path") + ":" + event.fields.remove("code.line.number");
        event.stack = event.fields.remove("exception.stacktrace");
        event.fields
                .keySet()
                .removeAll(Set.of(
                        "thread.id", "flintlog.seq", "code.function.name", "exception.type", "exception.message"));
        return event;
    }

    private static JsonNode json(AnyValue value) {
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        return switch (value.getValueCase()) {
            case STRING_VALUE -> nodes.textNode(value.getStringValue());
            case BOOL_VALUE -> nodes.booleanNode(value.getBoolValue());
            case INT_VALUE -> nodes.numberNode(value.getIntValue());
            case DOUBLE_VALUE -> nodes.textNode(Double.toString(value.getDoubleValue()));
            case BYTES_VALUE ->
                nodes.textNode(
                        Base64.getEncoder().encodeToString(value.getBytesValue().toByteArray()));
            case ARRAY_VALUE ->
                nodes.arrayNode()
                        .addAll(value.getArrayValue().getValuesList().stream()
                                .map(OtlpFormatTest::json)
                                .toList());
            case KVLIST_VALUE -> {
                ObjectNode map = nodes.objectNode();
                value.getKvlistValue()
                        .getValuesList()
                        .forEach(entry -> map.set(entry.getKey(), json(entry.getValue())));
                yield map;
            }
            default -> nodes.nullNode();
        };
    }

    @Test
    void typesItsAttributesAndNamesTheService() throws Exception {
        ExportLogsServiceRequest request = request(write(log -> log.info("m")
                .with("i", 0)
                .with("d", 0.0)
                .with("b", false)
                .with("s", "")
                .with("y", new byte[0])
                .fire()));

        assertThat(request.getResourceLogs(0)
                        .getScopeLogs(0)
                        .getLogRecords(0)
                        .getAttributesList()
                        .subList(0, 5))
                .map(attribute -> attribute.getValue().getValueCase().name())
                .containsExactly("INT_VALUE", "DOUBLE_VALUE", "BOOL_VALUE", "STRING_VALUE", "BYTES_VALUE");
        assertThat(request.getResourceLogs(0).getResource().getAttributesList())
                .map(attribute ->
                        attribute.getKey() + "=" + attribute.getValue().getStringValue())
                .contains("service.name=shop", "service.version=1.2");
    }
}
