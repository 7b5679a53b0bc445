package io.flintlog.internal.event;

import io.flintlog.Level;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Failure;
import io.flintlog.spi.Fields;
import io.flintlog.spi.Fields.Kind;
import io.flintlog.spi.LogEvent;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An event that has crossed a sink's buffer as bytes. They never leave the process, so their layout has no version. */
public record PackedEvent(
        long epochNanos,
        long seq,
        Level level,
        @Nullable String component,
        String message,
        String template,
        String threadName,
        long threadId,
        @Nullable StackTraceElement caller,
        @Nullable String traceId,
        @Nullable String spanId,
        @Nullable Failure error,
        Fields fields,
        @Nullable AgentParts agentParts)
        implements LogEvent {
    private static final Level[] LEVELS = Level.values();
    private static final Kind[] KINDS = Kind.values();

    private record Cause(String type, @Nullable String message, String stack) implements Failure {}

    /** The note has only its flags, and the markers have no references. */
    private record ForAgent(
            AgentNote agentNote,
            Fields ownContext,
            Fields baggage,
            Fields keyValues,
            List<String> encoderKeys,
            List<CapturedMarker> markers,
            @Nullable Fields arguments)
            implements AgentParts {}

    public static void pack(LogEvent event, ByteOutput out) {
        put(event.epochNanos(), out);
        put(event.seq(), out);
        out.write(event.level().ordinal());
        put(event.component(), out);
        put(event.message(), out);
        put(event.template(), out);
        put(event.threadName(), out);
        put(event.threadId(), out);
        StackTraceElement caller = event.caller();
        put(caller == null ? null : caller.getClassName(), out);
        if (caller != null) {
            put(caller.getMethodName(), out);
            put(caller.getFileName(), out);
            put(caller.getLineNumber(), out);
        }
        put(event.traceId(), out);
        put(event.spanId(), out);
        Failure error = event.error();
        put(error == null ? null : error.type(), out);
        if (error != null) {
            put(error.message(), out);
            put(error.stack(), out);
        }
        put(event.fields(), true, out);
        AgentParts parts = event instanceof AgentParts own ? own : null;
        AgentNote note = parts == null ? null : parts.agentNote();
        out.write(note == null ? 0 : 1);
        if (parts != null && note != null) {
            put(parts, note, event.traceId(), out);
        }
    }

    private static void put(AgentParts parts, AgentNote note, @Nullable String traceId, ByteOutput out) {
        // The flags belong to the agent's trace, and the call may have named another.
        TraceIds ids = note.ids();
        put(ids != null && Objects.equals(ids.traceId(), traceId) ? note.traceFlags() : null, out);
        out.write(note.exported() ? 1 : 0);
        put(parts.ownContext(), true, out);
        put(parts.baggage(), true, out);
        put(parts.keyValues(), true, out);
        put(parts.encoderKeys().size(), out);
        for (String key : parts.encoderKeys()) {
            put(key, out);
        }
        List<CapturedMarker> markers = parts.markers();
        put(markers.size(), out);
        for (CapturedMarker marker : markers) {
            put(marker.name(), out);
        }
        Fields arguments = parts.arguments();
        out.write(arguments == null ? 0 : 1);
        if (arguments != null) {
            put(arguments, false, out);
        }
    }

    public static PackedEvent unpack(byte[] bytes, int offset) {
        ByteBuffer in = ByteBuffer.wrap(bytes).position(offset);
        return new PackedEvent(
                in.getLong(),
                in.getLong(),
                LEVELS[in.get()],
                textOrNull(in),
                text(in),
                text(in),
                text(in),
                in.getLong(),
                caller(in),
                textOrNull(in),
                textOrNull(in),
                cause(in),
                fields(Kind.MAP, in),
                in.get() == 0 ? null : agentParts(in));
    }

    private static AgentParts agentParts(ByteBuffer in) {
        AgentNote note = new AgentNote(null, textOrNull(in), in.get() != 0, Map.of(), Map.of());
        Fields context = fields(Kind.MAP, in);
        Fields baggage = fields(Kind.MAP, in);
        Fields keyValues = fields(Kind.MAP, in);
        List<String> encoderKeys = new ArrayList<>();
        for (long left = in.getLong(); left > 0; left--) {
            encoderKeys.add(text(in));
        }
        List<CapturedMarker> markers = new ArrayList<>();
        for (long left = in.getLong(); left > 0; left--) {
            markers.add(new CapturedMarker(text(in), List.of()));
        }
        return new ForAgent(
                note, context, baggage, keyValues, encoderKeys, markers, in.get() == 0 ? null : fields(Kind.LIST, in));
    }

    private static @Nullable StackTraceElement caller(ByteBuffer in) {
        String type = textOrNull(in);
        return type == null ? null : new StackTraceElement(type, text(in), textOrNull(in), (int) in.getLong());
    }

    private static @Nullable Failure cause(ByteBuffer in) {
        String type = textOrNull(in);
        return type == null ? null : new Cause(type, textOrNull(in), text(in));
    }

    private static void put(Fields fields, boolean keyed, ByteOutput out) {
        put(fields.size(), out);
        for (int i = 0; i < fields.size(); i++) {
            if (keyed) {
                put(fields.key(i), out);
            }
            Kind kind = fields.kind(i);
            out.write(kind.ordinal());
            switch (kind) {
                case NULL -> {}
                case BOOLEAN -> out.write(fields.asBoolean(i) ? 1 : 0);
                case LONG -> put(fields.asLong(i), out);
                case DOUBLE -> put(Double.doubleToRawLongBits(fields.asDouble(i)), out);
                case DECIMAL, TEXT -> put(fields.text(i), out);
                case BYTES -> {
                    put(fields.bytes(i).length, out);
                    out.write(fields.bytes(i));
                }
                case LIST, MAP -> put(fields.nested(i), kind == Kind.MAP, out);
            }
        }
    }

    private static FieldList fields(Kind container, ByteBuffer in) {
        FieldList fields = new FieldList(container);
        for (long left = in.getLong(); left > 0; left--) {
            if (container == Kind.MAP) {
                fields.put(field(text(in), in));
            } else {
                fields.add(field(Field.UNNAMED, in));
            }
        }
        return fields;
    }

    private static Field field(String key, ByteBuffer in) {
        Kind kind = KINDS[in.get()];
        return switch (kind) {
            case NULL -> Field.of(key, kind);
            case BOOLEAN -> Field.of(key, in.get() != 0);
            case LONG, DOUBLE -> new Field(key, kind, in.getLong());
            case DECIMAL -> Field.of(key, new BigDecimal(text(in)));
            case TEXT -> Field.of(key, text(in));
            case BYTES -> {
                byte[] value = new byte[(int) in.getLong()];
                in.get(value);
                yield Field.of(key, value);
            }
            case LIST, MAP -> Field.of(key, fields(kind, in));
        };
    }

    private static void put(long value, ByteOutput out) {
        for (int shift = 56; shift >= 0; shift -= 8) {
            out.write((int) (value >>> shift));
        }
    }

    /** As chars, since UTF-8 could not hold a lone surrogate. */
    private static void put(@Nullable CharSequence text, ByteOutput out) {
        put(text == null ? -1 : text.length(), out);
        for (int i = 0; text != null && i < text.length(); i++) {
            out.write(text.charAt(i) >>> 8);
            out.write(text.charAt(i));
        }
    }

    private static String text(ByteBuffer in) {
        return String.valueOf(textOrNull(in));
    }

    private static @Nullable String textOrNull(ByteBuffer in) {
        int length = (int) in.getLong();
        if (length < 0) {
            return null;
        }
        char[] chars = new char[length];
        for (int i = 0; i < length; i++) {
            chars[i] = in.getChar();
        }
        return new String(chars);
    }
}
