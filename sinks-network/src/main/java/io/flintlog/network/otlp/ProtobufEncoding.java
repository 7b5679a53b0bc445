package io.flintlog.network.otlp;

import static io.flintlog.network.otlp.ProtoWriter.begin;
import static io.flintlog.network.otlp.ProtoWriter.end;

import io.flintlog.Level;
import io.flintlog.formats.text.Escaper;
import io.flintlog.formats.text.FieldNames;
import io.flintlog.formats.text.FlatValues;
import io.flintlog.formats.text.JsonNames;
import io.flintlog.formats.text.OtlpAttributes;
import io.flintlog.formats.text.Severities;
import io.flintlog.formats.text.Snippets;
import io.flintlog.formats.text.Statements;
import io.flintlog.network.delivery.Parcel;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Failure;
import io.flintlog.spi.Fields;
import io.flintlog.spi.LogEvent;
import io.flintlog.spi.Service;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * OTLP in protobuf's wire form, with no protobuf library. A record is the content of a ScopeLogs: the scope, then one
 * LogRecord. The field numbers are those of opentelemetry-proto.
 */
final class ProtobufEncoding implements OtlpEncoding {
    private static final int RESOURCE_LOGS = 1;
    private static final int RESOURCE = 1;
    private static final int RESOURCE_ATTRIBUTES = 1;
    private static final int SCOPE_LOGS = 2;
    private static final int SCOPE = 1;
    private static final int SCOPE_NAME = 1;
    private static final int LOG_RECORDS = 2;

    private static final int TIME = 1;
    private static final int SEVERITY_NUMBER = 2;
    private static final int SEVERITY_TEXT = 3;
    private static final int BODY = 5;
    private static final int ATTRIBUTES = 6;
    private static final int TRACE_ID = 9;
    private static final int SPAN_ID = 10;
    private static final int OBSERVED_TIME = 11;

    private static final int KEY = 1;
    private static final int VALUE = 2;
    private static final int VALUES = 1;
    private static final int STRING = 1;
    private static final int BOOL = 2;
    private static final int INT = 3;
    private static final int DOUBLE = 4;
    private static final int ARRAY = 5;
    private static final int KEY_VALUES = 6;
    private static final int BYTES = 7;

    private static final byte[][] SEVERITIES = severities();
    private static final byte[] THREAD_ID_KEY = keyOf(OtlpAttributes.THREAD_ID);
    private static final byte[] SEQ_KEY = keyOf(OtlpAttributes.SEQ);
    private static final byte[] LINE_KEY = keyOf(OtlpAttributes.LINE);

    private final byte[] resource;
    private final Snippets scopes = new Snippets();
    private final Statements messages = new Statements() {
        @Override
        protected void text(CharSequence text, int from, int to, ByteOutput out) {
            Escaper.NONE.write(text, from, to, out);
        }
    };
    private final Snippets threads = new Snippets();
    private final StringBuilder function = new StringBuilder();
    private final FieldNames names = new JsonNames(OtlpAttributes.ALL) {
        @Override
        protected void frame(String name, ByteOutput out) {
            ProtoWriter.string(KEY, name, out);
        }

        @Override
        protected void field(Fields fields, int index, ByteOutput out) {
            int attribute = begin(ATTRIBUTES, out);
            write(fields.key(index), out);
            anyValue(VALUE, fields, index, 0, out);
            end(attribute, out);
        }
    };

    ProtobufEncoding(Service service) {
        ByteOutput out = new ByteOutput();
        int start = begin(RESOURCE, out);
        service.attributes().forEach((key, value) -> text(RESOURCE_ATTRIBUTES, key, value, out));
        end(start, out);
        resource = out.toByteArray();
    }

    @Override
    public void encode(LogEvent event, ByteOutput out) {
        scope(Objects.requireNonNullElse(event.component(), ""), out);

        int record = begin(LOG_RECORDS, out);
        ProtoWriter.fixed64(TIME, event.epochNanos(), out);
        ProtoWriter.fixed64(OBSERVED_TIME, event.epochNanos(), out);
        out.write(SEVERITIES[event.level().ordinal()]);
        body(event, out);
        id(TRACE_ID, event.traceId(), out);
        id(SPAN_ID, event.spanId(), out);
        names.writeAll(event.fields(), out);
        origin(event, out);
        Failure error = event.error();
        if (error != null) {
            text(ATTRIBUTES, OtlpAttributes.EXCEPTION_TYPE, error.type(), out);
            text(ATTRIBUTES, OtlpAttributes.EXCEPTION_MESSAGE, error.message(), out);
            text(ATTRIBUTES, OtlpAttributes.EXCEPTION_STACK, error.stack(), out);
        }
        end(record, out);
    }

    private void scope(String component, ByteOutput out) {
        if (!scopes.replay(component, out)) {
            int start = out.size();
            int scope = begin(SCOPE, out);
            if (!component.isEmpty()) {
                ProtoWriter.string(SCOPE_NAME, component, out);
            }
            end(scope, out);
            scopes.remember(component, out, start);
        }
    }

    private void body(LogEvent event, ByteOutput out) {
        int body = begin(BODY, out);
        int text = begin(STRING, out);
        messages.write(event, out);
        end(text, out);
        end(body, out);
    }

    private static byte[][] severities() {
        byte[][] byLevel = new byte[Level.values().length][];
        for (Level level : Level.values()) {
            ByteOutput out = new ByteOutput();
            ProtoWriter.number(SEVERITY_NUMBER, Severities.otlp(level), out);
            ProtoWriter.string(SEVERITY_TEXT, level.name(), out);
            byLevel[level.ordinal()] = out.toByteArray();
        }
        return byLevel;
    }

    private void origin(LogEvent event, ByteOutput out) {
        String thread = event.threadName();
        if (!threads.replay(thread, out)) {
            int start = out.size();
            text(ATTRIBUTES, OtlpAttributes.THREAD_NAME, thread, out);
            threads.remember(thread, out, start);
        }
        number(THREAD_ID_KEY, event.threadId(), out);
        number(SEQ_KEY, event.seq(), out);
        StackTraceElement caller = event.caller();
        if (caller != null) {
            text(ATTRIBUTES, OtlpAttributes.FILE, FlatValues.fileOf(caller), out);
            if (caller.getLineNumber() >= 0) {
                number(LINE_KEY, caller.getLineNumber(), out);
            }
            text(ATTRIBUTES, OtlpAttributes.FUNCTION, FlatValues.functionOf(caller, function), out);
        }
    }

    private static void anyValue(int field, Fields fields, int index, int depth, ByteOutput out) {
        int value = begin(field, out);
        switch (fields.kind(index)) {
            case TEXT, DECIMAL -> ProtoWriter.string(STRING, fields.text(index), out);
            case LONG -> ProtoWriter.number(INT, fields.asLong(index), out);
            case DOUBLE -> ProtoWriter.fixed64(DOUBLE, Double.doubleToRawLongBits(fields.asDouble(index)), out);
            case BOOLEAN -> ProtoWriter.number(BOOL, fields.asBoolean(index) ? 1 : 0, out);
            case BYTES -> {
                int bytes = begin(BYTES, out);
                out.write(fields.bytes(index));
                end(bytes, out);
            }
            case LIST, MAP -> {
                if (depth < OtlpAttributes.MAX_DEPTH) {
                    nested(fields.nested(index), fields.kind(index) == Fields.Kind.MAP, depth, out);
                } else {
                    ProtoWriter.string(STRING, FlatValues.text(fields, index), out);
                }
            }
            case NULL -> {}
        }
        end(value, out);
    }

    private static void nested(Fields items, boolean keyed, int depth, ByteOutput out) {
        int container = begin(keyed ? KEY_VALUES : ARRAY, out);
        for (int i = 0; i < items.size(); i++) {
            if (keyed) {
                int entry = begin(VALUES, out);
                ProtoWriter.string(KEY, items.key(i), out);
                anyValue(VALUE, items, i, depth + 1, out);
                end(entry, out);
            } else {
                anyValue(VALUES, items, i, depth + 1, out);
            }
        }
        end(container, out);
    }

    private static void text(int field, String key, @Nullable CharSequence text, ByteOutput out) {
        if (text != null) {
            int attribute = begin(field, out);
            ProtoWriter.string(KEY, key, out);
            int value = begin(VALUE, out);
            ProtoWriter.string(STRING, text, out);
            end(value, out);
            end(attribute, out);
        }
    }

    private static void number(byte[] key, long number, ByteOutput out) {
        int attribute = begin(ATTRIBUTES, out);
        out.write(key);
        int value = begin(VALUE, out);
        ProtoWriter.number(INT, number, out);
        end(value, out);
        end(attribute, out);
    }

    private static byte[] keyOf(String name) {
        ByteOutput out = new ByteOutput();
        ProtoWriter.string(KEY, name, out);
        return out.toByteArray();
    }

    private static void id(int field, @Nullable String hex, ByteOutput out) {
        if (hex != null) {
            int id = begin(field, out);
            int length = hex.length() / 2;
            byte[] bytes = out.reserve(length);
            for (int i = 0; i < length; i++) {
                bytes[id + i] = (byte) ((digit(hex.charAt(2 * i)) << 4) | digit(hex.charAt(2 * i + 1)));
            }
            out.setSize(id + length);
            end(id, out);
        }
    }

    /** With no branch, since the digits of an id are random. Only a letter has bit 6 set. */
    private static int digit(char hex) {
        return (hex & 0xF) + 9 * (hex >> 6);
    }

    /** Neighbours with the same scope share one ScopeLogs, which keeps their order. */
    @Override
    public void request(@Nullable Parcel parcel, ByteOutput out) {
        if (parcel == null) {
            return;
        }
        byte[] bytes = parcel.bytes();
        int resourceLogs = begin(RESOURCE_LOGS, out);
        out.write(resource);
        for (int i = 0; i < parcel.count(); ) {
            int scopeStart = parcel.start(i);
            ByteBuffer scope = ByteBuffer.wrap(bytes).position(scopeStart + 1);
            int scopeLength = (int) ProtoMessage.varint(scope) + scope.position() - scopeStart;
            int scopeLogs = begin(SCOPE_LOGS, out);
            out.write(bytes, scopeStart, scopeLength);
            do {
                out.write(bytes, parcel.start(i) + scopeLength, parcel.length(i) - scopeLength);
                i++;
            } while (i < parcel.count()
                    && parcel.length(i) > scopeLength
                    && Arrays.equals(
                            bytes,
                            scopeStart,
                            scopeStart + scopeLength,
                            bytes,
                            parcel.start(i),
                            parcel.start(i) + scopeLength));
            end(scopeLogs, out);
        }
        end(resourceLogs, out);
    }

    @Override
    public String name() {
        return "protobuf";
    }

    @Override
    public String contentType() {
        return "application/x-protobuf";
    }

    @Override
    public PartialSuccess partialSuccess(byte[] reply) {
        ProtoMessage partial = new ProtoMessage(reply).message(1);
        return new PartialSuccess(partial.number(1), partial.string(2));
    }

    @Override
    public String statusMessage(byte[] reply) {
        return new ProtoMessage(reply).string(2);
    }
}
