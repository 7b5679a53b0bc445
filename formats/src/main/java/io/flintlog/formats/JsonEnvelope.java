package io.flintlog.formats;

import static io.flintlog.formats.text.Escaper.ascii;

import io.flintlog.formats.text.Digits;
import io.flintlog.formats.text.FlatValues;
import io.flintlog.formats.text.Json;
import io.flintlog.formats.text.JsonMessages;
import io.flintlog.formats.text.PerLevel;
import io.flintlog.formats.text.Piece;
import io.flintlog.formats.text.Snippets;
import io.flintlog.formats.text.TimeWriter;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Failure;
import io.flintlog.spi.LogEvent;
import java.util.Set;

/** The built-in members that {@code json}, {@code ndjson} and {@code elf} share. */
final class JsonEnvelope {
    static final Set<String> NAMES = Set.of(
            "timestamp", "level", "component", "message", "thread", "seq", "caller", "trace_id", "span_id", "error");

    private static final Piece TIMESTAMP = new Piece("{\"timestamp\":\"");
    private static final byte[] COMPONENT = ascii(",\"component\":");
    private static final byte[] MESSAGE = ascii(",\"message\":");
    private static final byte[] THREAD = ascii(",\"thread\":");
    private static final byte[] SEQ = ascii(",\"seq\":");
    private static final byte[] CALLER = ascii(",\"caller\":\"");
    private static final byte[] TRACE_ID = ascii(",\"trace_id\":");
    private static final byte[] SPAN_ID = ascii(",\"span_id\":");
    private static final byte[] ERROR_TYPE = ascii(",\"error\":{\"type\":");
    private static final byte[] ERROR_STACK = ascii(",\"stack\":");

    private final Snippets threads = new Snippets();
    private final Snippets callers = new Snippets();

    private final TimeWriter time = TimeWriter.iso();
    private final PerLevel levels = PerLevel.named("Z\",\"level\":\"", "\"");
    private final JsonMessages statements = new JsonMessages(Json.ESCAPER) {
        @Override
        protected void before(LogEvent event, ByteOutput out) {
            levels.write(event.level(), out);
            Json.optional(COMPONENT, event.component(), out);
            out.write(MESSAGE);
            super.before(event, out);
        }
    };

    /** Writes the opening brace and the members that come before the fields. */
    void open(LogEvent event, ByteOutput out) {
        TIMESTAMP.write(out);
        time.write(event.epochNanos(), out);
        statements.write(event, out);
        writeOrigin(event, out);
    }

    /** Writes the members that say where the event came from, each after a comma. */
    void writeOrigin(LogEvent event, ByteOutput out) {
        String thread = event.threadName();
        if (!threads.replay(thread, out)) {
            int start = out.size();
            Json.optional(THREAD, thread, out);
            out.write(SEQ);
            threads.remember(thread, out, start);
        }
        Digits.write(event.seq(), out);
        StackTraceElement caller = event.caller();
        if (caller != null && !callers.replay(caller, out)) {
            int start = out.size();
            out.write(CALLER);
            FlatValues.writeCaller(caller, Json.ESCAPER, out);
            out.write('"');
            callers.remember(caller, out, start);
        }
        Json.optional(TRACE_ID, event.traceId(), out);
        Json.optional(SPAN_ID, event.spanId(), out);
    }

    /** Writes the error, which is long and so comes last, and the closing brace. */
    static void close(LogEvent event, ByteOutput out) {
        Failure error = event.error();
        if (error != null) {
            Json.optional(ERROR_TYPE, error.type(), out);
            Json.optional(MESSAGE, error.message(), out);
            Json.stack(ERROR_STACK, error.stack(), out);
            out.write('}');
        }
        out.write('}');
    }
}
