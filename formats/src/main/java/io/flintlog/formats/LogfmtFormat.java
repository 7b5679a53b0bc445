package io.flintlog.formats;

import static io.flintlog.formats.text.Escaper.ascii;

import io.flintlog.formats.text.Digits;
import io.flintlog.formats.text.Escaper;
import io.flintlog.formats.text.FieldNames;
import io.flintlog.formats.text.FlatValues;
import io.flintlog.formats.text.Json;
import io.flintlog.formats.text.PerLevel;
import io.flintlog.formats.text.TimeWriter;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Failure;
import io.flintlog.spi.Fields;
import io.flintlog.spi.Format;
import io.flintlog.spi.LogEvent;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code logfmt}, by the rules of go-logfmt: there is no formal specification. */
final class LogfmtFormat implements Format {
    private static final Set<String> RESERVED = Set.of(
            "time",
            "level",
            "component",
            "msg",
            "thread",
            "seq",
            "caller",
            "trace_id",
            "span_id",
            "error.type",
            "error.message",
            "error.stack");

    private static final byte[] TIME = ascii("time=");
    private static final byte[] COMPONENT = ascii(" component=");
    private static final byte[] MESSAGE = ascii(" msg=");
    private static final byte[] THREAD = ascii(" thread=");
    private static final byte[] SEQ = ascii(" seq=");
    private static final byte[] CALLER = ascii(" caller=");
    private static final byte[] TRACE_ID = ascii(" trace_id=");
    private static final byte[] SPAN_ID = ascii(" span_id=");
    private static final byte[] ERROR_TYPE = ascii(" error.type=");
    private static final byte[] ERROR_MESSAGE = ascii(" error.message=");
    private static final byte[] ERROR_STACK = ascii(" error.stack=");

    private final TimeWriter time = TimeWriter.iso();
    private final PerLevel levels = PerLevel.named(" level=", "");
    private final FieldNames names = new FieldNames() {
        @Override
        protected String nameFor(String key) {
            StringBuilder name = new StringBuilder(key);
            for (int i = 0; i < name.length(); i++) {
                if (isSpecial(name.charAt(i))) {
                    name.setCharAt(i, '_');
                }
            }
            return RESERVED.contains(name.toString()) ? "fields." + name : name.toString();
        }

        @Override
        protected void frame(String name, ByteOutput out) {
            out.utf8(" " + name + "=");
        }
    };

    @Override
    public void encode(LogEvent event, ByteOutput out) {
        out.write(TIME);
        time.writeIso(event.epochNanos(), out);
        levels.write(event.level(), out);
        pair(COMPONENT, event.component(), out);
        pair(MESSAGE, event.message(), out);
        pair(THREAD, event.threadName(), out);
        out.write(SEQ);
        Digits.write(event.seq(), out);
        StackTraceElement caller = event.caller();
        if (caller != null) {
            out.write(CALLER);
            caller(caller, out);
        }
        pair(TRACE_ID, event.traceId(), out);
        pair(SPAN_ID, event.spanId(), out);
        Fields fields = event.fields();
        names.startEvent();
        for (int i = 0; i < fields.size(); i++) {
            names.write(fields.key(i), out);
            if (!FlatValues.writeBare(fields, i, out)) {
                text(FlatValues.text(fields, i), out);
            }
        }
        Failure error = event.error();
        if (error != null) {
            pair(ERROR_TYPE, error.type(), out);
            pair(ERROR_MESSAGE, error.message(), out);
            pair(ERROR_STACK, error.stack(), out);
        }
    }

    private static void caller(StackTraceElement caller, ByteOutput out) {
        String file = FlatValues.fileOf(caller);
        boolean quoted = needsQuotes(file) || file.indexOf('\\') >= 0;
        if (quoted) {
            out.write('"');
        }
        FlatValues.writeCaller(caller, Json.ESCAPER, out);
        if (quoted) {
            out.write('"');
        }
    }

    private static void pair(byte[] key, @Nullable CharSequence value, ByteOutput out) {
        if (value != null) {
            out.write(key);
            text(value, out);
        }
    }

    private static void text(CharSequence text, ByteOutput out) {
        if (needsQuotes(text)) {
            Json.string(text, out);
        } else {
            // Outside quotes a backslash is literal.
            out.utf8(text);
        }
    }

    static boolean needsQuotes(CharSequence text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (isSpecial(c) || Character.isSurrogate(c)) {
                return true;
            }
        }
        return "null".contentEquals(text);
    }

    private static boolean isSpecial(char c) {
        return c <= ' ' || c == '=' || c == '"' || (c >= 0x7F && (Escaper.isControl(c) || c == 0xFFFD));
    }
}
