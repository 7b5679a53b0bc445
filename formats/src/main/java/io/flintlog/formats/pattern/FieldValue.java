package io.flintlog.formats.pattern;

import io.flintlog.formats.text.Piece;
import io.flintlog.internal.dispatch.EventParts;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Fields;
import io.flintlog.spi.LogEvent;

/** One value of the MDC or of the key-values. */
final class FieldValue extends Segment {
    private final boolean fromContext;
    private final String key;
    private final Piece absent;
    private final UserText text;
    private final boolean isTraceId;
    private final boolean isSpanId;

    FieldValue(boolean fromContext, String key, String absent, UserText text) {
        super(Input.EVENT);
        this.fromContext = fromContext;
        this.key = key;
        this.absent = new Piece(absent);
        this.text = text;
        this.isTraceId = fromContext && (key.equals("traceId") || key.equals("trace_id"));
        this.isSpanId = fromContext && (key.equals("spanId") || key.equals("span_id"));
    }

    /** An event that was read back from a file has all its fields in one list. */
    static Fields fieldsOf(LogEvent event, boolean context) {
        if (event instanceof EventParts parts) {
            return context ? parts.context() : parts.keyValues();
        }
        return event.fields();
    }

    @Override
    void write(LogEvent event, ByteOutput out) {
        if (!writeIfPresent(event, out)) {
            absent.write(out);
        }
    }

    boolean writeIfPresent(LogEvent event, ByteOutput out) {
        Fields fields = fieldsOf(event, fromContext);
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
