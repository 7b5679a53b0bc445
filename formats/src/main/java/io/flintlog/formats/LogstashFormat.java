package io.flintlog.formats;

import static io.flintlog.formats.text.Escaper.ascii;

import io.flintlog.formats.text.Digits;
import io.flintlog.formats.text.Json;
import io.flintlog.formats.text.JsonNames;
import io.flintlog.formats.text.PerLevel;
import io.flintlog.formats.text.TimeWriter;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Failure;
import io.flintlog.spi.Format;
import io.flintlog.spi.LogEvent;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** {@code logstash}: Logstash's JSON event, version 1, with the member names of logstash-logback-encoder. */
final class LogstashFormat implements Format {
    static final List<String> LEVEL_VALUES =
            List.of("5000", "10000", "15000", "20000", "30000", "40000", "50000", "60000");

    private static final Set<String> RESERVED = Set.of(
            "@timestamp",
            "@version",
            "@metadata",
            "message",
            "logger_name",
            "thread_name",
            "level",
            "level_value",
            "sequence",
            "stack_trace",
            "trace_id",
            "span_id",
            "caller_class_name",
            "caller_method_name",
            "caller_file_name",
            "caller_line_number");

    private static final byte[] TIMESTAMP = ascii("{\"@timestamp\":\"");
    private static final byte[] MESSAGE = ascii("Z\",\"@version\":\"1\",\"message\":");
    private static final byte[] LOGGER = ascii(",\"logger_name\":");
    private static final byte[] THREAD = ascii(",\"thread_name\":");
    private static final byte[] CLASS = ascii(",\"caller_class_name\":");
    private static final byte[] METHOD = ascii(",\"caller_method_name\":");
    private static final byte[] FILE = ascii(",\"caller_file_name\":");
    private static final byte[] LINE = ascii(",\"caller_line_number\":");
    private static final byte[] TRACE_ID = ascii(",\"trace_id\":");
    private static final byte[] SPAN_ID = ascii(",\"span_id\":");
    private static final byte[] STACK = ascii(",\"stack_trace\":");

    private final TimeWriter time = TimeWriter.iso();
    private final PerLevel levels = PerLevel.named(",\"level\":\"", "\",\"level_value\":");
    private final PerLevel levelValues = new PerLevel("", LEVEL_VALUES, ",\"sequence\":");
    private final JsonNames names = new JsonNames(RESERVED);

    @Override
    public void encode(LogEvent event, ByteOutput out) {
        out.write(TIMESTAMP);
        time.write(event.epochNanos(), out);
        Json.optional(MESSAGE, event.message(), out);
        Json.optional(LOGGER, Objects.requireNonNullElse(event.component(), "ROOT"), out);
        Json.optional(THREAD, event.threadName(), out);
        levels.write(event.level(), out);
        levelValues.write(event.level(), out);
        Digits.write(event.seq(), out);
        StackTraceElement caller = event.caller();
        if (caller != null) {
            Json.optional(CLASS, caller.getClassName(), out);
            Json.optional(METHOD, caller.getMethodName(), out);
            Json.optional(FILE, caller.getFileName(), out);
            Json.lineNumber(LINE, caller, out);
        }
        Json.optional(TRACE_ID, event.traceId(), out);
        Json.optional(SPAN_ID, event.spanId(), out);
        names.writeAll(event.fields(), out);
        Failure error = event.error();
        if (error != null) {
            Json.stack(STACK, error.stack(), out);
        }
        out.write('}');
    }
}
