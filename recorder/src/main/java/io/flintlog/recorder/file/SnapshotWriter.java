package io.flintlog.recorder.file;

import com.fasterxml.jackson.dataformat.cbor.CBORGenerator;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import io.flintlog.recorder.RecordingListener;
import io.flintlog.spi.Failure;
import io.flintlog.spi.Fields;
import io.flintlog.spi.LogEvent;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.function.Consumer;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.lz4.LZ4FrameOutputStream;
import net.jpountz.xxhash.XXHashFactory;
import org.jspecify.annotations.Nullable;

/**
 * Writes a snapshot, version 1: one CBOR map in an LZ4 frame, with {@code flintlog_snapshot} (the version), {@code reason},
 * {@code status} and, last, {@code events}.
 */
public final class SnapshotWriter {
    static final int VERSION = 1;

    private SnapshotWriter() {}

    /** Copies the frozen events of the recording, and closes the stream. Damage to the ring goes to the consumer. */
    public static void write(
            Path recording, FrozenRing events, String reason, OutputStream target, Consumer<String> damage)
            throws IOException {
        // The plain Java codecs need neither a native library nor Unsafe.
        try (target;
                RingReader ring = new RingReader(recording, events);
                OutputStream lz4 = new LZ4FrameOutputStream(
                        target,
                        LZ4FrameOutputStream.BLOCKSIZE.SIZE_64KB,
                        -1,
                        LZ4Factory.safeInstance().fastCompressor(),
                        XXHashFactory.safeInstance().hash32(),
                        LZ4FrameOutputStream.FLG.Bits.BLOCK_INDEPENDENCE,
                        LZ4FrameOutputStream.FLG.Bits.BLOCK_CHECKSUM);
                CBORGenerator out = (CBORGenerator) new CBORMapper().createGenerator(lz4)) {
            out.enable(CBORGenerator.Feature.LENIENT_UTF_ENCODING);
            out.writeStartObject();
            out.writeNumberField("flintlog_snapshot", VERSION);
            out.writeStringField("reason", reason);
            out.writeObjectField("status", ring.status());
            out.writeArrayFieldStart("events");
            ring.catchUp();
            RecordingListener problems = new RecordingListener() {
                @Override
                public void onEvent(LogEvent event) {}

                @Override
                public void onDamage(String description) {
                    damage.accept(description);
                }
            };
            for (LogEvent event; (event = ring.next(problems)) != null; ) {
                event(event, out);
            }
            out.writeEndArray();
            out.writeEndObject();
        }
    }

    private static void event(LogEvent event, CBORGenerator out) throws IOException {
        out.writeStartObject();
        out.writeNumberField("seq", event.seq());
        out.writeNumberField("time_ns", event.epochNanos());
        out.writeStringField("level", event.level().name());
        optional("component", event.component(), out);
        optional("message", event.message(), out);
        optional("template", event.template().contentEquals(event.message()) ? null : event.template(), out);
        out.writeStringField("thread", event.threadName());
        out.writeNumberField("thread_id", event.threadId());
        StackTraceElement caller = event.caller();
        if (caller != null) {
            out.writeObjectFieldStart("caller");
            optional("class", caller.getClassName(), out);
            optional("method", caller.getMethodName(), out);
            optional("file", caller.getFileName(), out);
            out.writeNumberField("line", caller.getLineNumber());
            out.writeEndObject();
        }
        optional("trace_id", event.traceId(), out);
        optional("span_id", event.spanId(), out);
        Failure error = event.error();
        if (error != null) {
            out.writeObjectFieldStart("error");
            optional("type", error.type(), out);
            optional("message", error.message(), out);
            optional("stack", error.stack(), out);
            out.writeEndObject();
        }
        out.writeFieldName("fields");
        map(event.fields(), out);
        out.writeEndObject();
    }

    private static void optional(String name, @Nullable CharSequence text, CBORGenerator out) throws IOException {
        if (text != null) {
            out.writeStringField(name, text.toString());
        }
    }

    private static void map(Fields fields, CBORGenerator out) throws IOException {
        out.writeStartObject();
        for (int i = 0; i < fields.size(); i++) {
            out.writeFieldName(fields.key(i));
            value(fields, i, out);
        }
        out.writeEndObject();
    }

    private static void value(Fields fields, int index, CBORGenerator out) throws IOException {
        switch (fields.kind(index)) {
            case NULL -> out.writeNull();
            case BOOLEAN -> out.writeBoolean(fields.asBoolean(index));
            case LONG -> out.writeNumber(fields.asLong(index));
            case DOUBLE -> out.writeNumber(fields.asDouble(index));
            case DECIMAL -> out.writeNumber(new BigDecimal(fields.text(index).toString()));
            case TEXT -> out.writeString(fields.text(index).toString());
            case BYTES -> out.writeBinary(fields.bytes(index));
            case MAP -> map(fields.nested(index), out);
            case LIST -> {
                Fields items = fields.nested(index);
                out.writeStartArray();
                for (int i = 0; i < items.size(); i++) {
                    value(items, i, out);
                }
                out.writeEndArray();
            }
        }
    }
}
