package io.flintlog.formats;

import static io.flintlog.formats.text.Escaper.ascii;

import io.flintlog.formats.text.Digits;
import io.flintlog.formats.text.FlatValues;
import io.flintlog.formats.text.Json;
import io.flintlog.formats.text.JsonNames;
import io.flintlog.formats.text.PerLevel;
import io.flintlog.formats.text.Severities;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Failure;
import io.flintlog.spi.Fields;
import io.flintlog.spi.Format;
import io.flintlog.spi.LogEvent;
import io.flintlog.spi.Service;
import java.util.Set;

/** {@code gelf}: GELF 1.1, within what Graylog keeps. */
final class GelfFormat implements Format {
    /** Our own extra fields, and those that Graylog skips because it sets them itself. */
    private static final Set<String> RESERVED = Set.of(
            "level_name",
            "component",
            "thread",
            "seq",
            "service",
            "file",
            "line",
            "trace_id",
            "span_id",
            "error_type",
            "error_message",
            "id",
            "_id",
            "message",
            "short_message",
            "full_message",
            "level",
            "timestamp",
            "host",
            "source",
            "streams",
            "version");

    private static final byte[] FULL_MESSAGE = ascii(",\"full_message\":");
    private static final byte[] TIMESTAMP = ascii(",\"timestamp\":");
    private static final byte[] LEVEL = ascii(",\"level\":");
    private static final byte[] COMPONENT = ascii(",\"_component\":");
    private static final byte[] THREAD = ascii(",\"_thread\":");
    private static final byte[] SEQ = ascii(",\"_seq\":");
    private static final byte[] FILE = ascii(",\"_file\":");
    private static final byte[] LINE = ascii(",\"_line\":");
    private static final byte[] TRACE_ID = ascii(",\"_trace_id\":");
    private static final byte[] SPAN_ID = ascii(",\"_span_id\":");
    private static final byte[] ERROR_TYPE = ascii(",\"_error_type\":");
    private static final byte[] ERROR_MESSAGE = ascii(",\"_error_message\":");

    private final byte[] start;
    private final PerLevel levelNames = PerLevel.named(",\"_level_name\":\"", "\"");
    private final JsonNames names = new JsonNames(Set.of()) {
        /** Dots are legal, but Graylog turns them into underscores, and two keys could become one there. */
        @Override
        protected String nameFor(String key) {
            String name = key.replaceAll("[^A-Za-z0-9_-]", "_");
            return RESERVED.contains(name) || name.startsWith("gl2_") ? "_fields_" + name : "_" + name;
        }
    };

    GelfFormat(Service service) {
        ByteOutput out = new ByteOutput();
        Json.optional(ascii("{\"version\":\"1.1\",\"host\":"), service.host(), out);
        Json.optional(ascii(",\"_service\":"), service.name(), out);
        out.utf8(",\"short_message\":");
        start = out.toByteArray();
    }

    @Override
    public void encode(LogEvent event, ByteOutput out) {
        out.write(start);
        // Graylog rejects a blank message.
        Json.string(FlatValues.isBlank(event.message()) ? "-" : event.message(), out);
        out.write(TIMESTAMP);
        Digits.write(event.epochNanos() / 1_000_000_000, out);
        out.write('.');
        Digits.padded(event.epochNanos() / 1000 % 1_000_000, 6, out);
        out.write(LEVEL);
        Digits.write(Severities.syslog(event.level()), out);
        levelNames.write(event.level(), out);
        Json.optional(COMPONENT, event.component(), out);
        Json.optional(THREAD, event.threadName(), out);
        out.write(SEQ);
        Digits.write(event.seq(), out);
        StackTraceElement caller = event.caller();
        if (caller != null) {
            Json.optional(FILE, FlatValues.fileOf(caller), out);
            Json.lineNumber(LINE, caller, out);
        }
        Json.optional(TRACE_ID, event.traceId(), out);
        Json.optional(SPAN_ID, event.spanId(), out);
        fields(event.fields(), out);
        Failure error = event.error();
        if (error != null) {
            Json.optional(ERROR_TYPE, error.type(), out);
            Json.optional(ERROR_MESSAGE, error.message(), out);
            Json.stack(FULL_MESSAGE, error.stack(), out);
        }
        out.write('}');
    }

    /** Only strings and numbers are allowed. */
    private void fields(Fields fields, ByteOutput out) {
        names.startEvent();
        for (int i = 0; i < fields.size(); i++) {
            names.write(fields.key(i), out);
            switch (fields.kind(i)) {
                case TEXT, LONG, DOUBLE, BYTES -> Json.value(fields, i, out);
                case NULL, BOOLEAN, DECIMAL, LIST, MAP -> Json.valueAsString(fields, i, out);
            }
        }
    }
}
