package io.flintlog.formats.pattern;

import io.flintlog.formats.text.Piece;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Fields;
import io.flintlog.spi.LogEvent;

/** One value of the MDC or of the key-values. */
final class FieldValue extends Segment {
    private final FieldSource source;
    private final String key;
    private final Piece absent;
    private final UserText text;
    private final boolean isTraceId;
    private final boolean isSpanId;

    FieldValue(FieldSource source, String key, String absent, UserText text) {
        super(Input.EVENT);
        this.source = source;
        this.key = key;
        this.absent = new Piece(absent);
        this.text = text;
        this.isTraceId = source.hasContext() && (key.equals("traceId") || key.equals("trace_id"));
        this.isSpanId = source.hasContext() && (key.equals("spanId") || key.equals("span_id"));
    }

    @Override
    void write(LogEvent event, ByteOutput out) {
        if (!writeIfPresent(event, out)) {
            absent.write(out);
        }
    }

    boolean writeIfPresent(LogEvent event, ByteOutput out) {
        Fields fields = source.of(event);
        int index = fields.indexOf(key);
        if (index >= 0 && fields.kind(index) != Fields.Kind.NULL) {
            text.write(fields, index, out);
            return true;
        }
        // Ids that came from a tracer or from the call are not in the MDC under either spelling.
        String id = isTraceId ? event.traceId() : isSpanId ? event.spanId() : null;
        if (id == null
                || fields.indexOf(isTraceId ? "traceId" : "spanId") >= 0
                || fields.indexOf(isTraceId ? "trace_id" : "span_id") >= 0) {
            return false;
        }
        text.write(id, out);
        return true;
    }
}
