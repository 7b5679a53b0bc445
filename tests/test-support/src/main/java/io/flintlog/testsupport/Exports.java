package io.flintlog.testsupport;

import io.opentelemetry.proto.collector.logs.v1.ExportLogsServiceRequest;
import io.opentelemetry.proto.common.v1.AnyValue;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.logs.v1.LogRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The export requests that a receiver has accepted, as opentelemetry-proto decodes them. */
public final class Exports {
    private final Queue<ExportLogsServiceRequest> requests = new ConcurrentLinkedQueue<>();

    public void add(ExportLogsServiceRequest request) {
        requests.add(request);
    }

    public List<ExportLogsServiceRequest> requests() {
        return List.copyOf(requests);
    }

    public static Stream<LogRecord> recordsOf(ExportLogsServiceRequest request) {
        return request.getResourceLogsList().stream()
                .flatMap(logs -> logs.getScopeLogsList().stream())
                .flatMap(scope -> scope.getLogRecordsList().stream());
    }

    public List<LogRecord> records() {
        return requests.stream().flatMap(Exports::recordsOf).toList();
    }

    public static Map<String, AnyValue> byKey(List<KeyValue> attributes) {
        return attributes.stream().collect(Collectors.toMap(KeyValue::getKey, KeyValue::getValue));
    }

    /** The numbers of the events that came whole, in the order of their arrival. */
    public List<Integer> numbers() {
        List<Integer> numbers = new ArrayList<>();
        for (LogRecord record : records()) {
            AnyValue n = byKey(record.getAttributesList()).get("n");
            if (n != null && record.getBody().getStringValue().equals("event é " + n.getIntValue())) {
                numbers.add((int) n.getIntValue());
            }
        }
        return numbers;
    }

    public long announced() {
        return records().stream()
                .mapToLong(record -> byKey(record.getAttributesList())
                        .getOrDefault("dropped_events", AnyValue.getDefaultInstance())
                        .getIntValue())
                .sum();
    }
}
