package io.flintlog.formats;

import static io.flintlog.formats.text.Escaper.ascii;

import io.flintlog.formats.text.Digits;
import io.flintlog.formats.text.Escaper;
import io.flintlog.formats.text.FieldNames;
import io.flintlog.formats.text.FlatValues;
import io.flintlog.formats.text.PerLevel;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Failure;
import io.flintlog.spi.Fields;
import io.flintlog.spi.Format;
import io.flintlog.spi.LogEvent;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code log4j-xml}: the event element of Log4j 1.2. It has character references in place of CDATA, to fit one line. */
final class Log4jXmlFormat implements Format {
    /** XML 1.0 bans most controls even as references, so those are spelled out. */
    private static final Escaper XML = new Escaper() {
        @Override
        protected @Nullable String replacement(int c) {
            return switch (c) {
                case '&' -> "&amp;";
                case '<' -> "&lt;";
                case '>' -> "&gt;";
                case '"' -> "&quot;";
                case '\t', '\n', '\r' -> "&#" + c + ";";
                default ->
                    c < ' ' || c == 0xFFFE || c == 0xFFFF ? backslashed(c) : isControl(c) ? "&#" + c + ";" : null;
            };
        }
    };

    private static final byte[] LOGGER = ascii("<log4j:event logger=\"");
    private static final byte[] TIMESTAMP = ascii("\" timestamp=\"");
    private static final byte[] MESSAGE = ascii("\"><log4j:message>");
    private static final byte[] MESSAGE_END = ascii("</log4j:message>");
    private static final byte[] THROWABLE = ascii("<log4j:throwable>");
    private static final byte[] THROWABLE_END = ascii("</log4j:throwable>");
    private static final byte[] CLASS = ascii("<log4j:locationInfo class=\"");
    private static final byte[] METHOD = ascii("\" method=\"");
    private static final byte[] FILE = ascii("\" file=\"");
    private static final byte[] LINE = ascii("\" line=\"");
    private static final byte[] SEQ = ascii("<log4j:properties><log4j:data name=\"seq\" value=\"");
    private static final byte[] TRACE_ID = ascii("<log4j:data name=\"trace_id\" value=\"");
    private static final byte[] SPAN_ID = ascii("<log4j:data name=\"span_id\" value=\"");
    private static final byte[] EMPTY_END = ascii("\"/>");
    private static final byte[] END = ascii("</log4j:properties></log4j:event>");

    private final PerLevel levels = new PerLevel(
            "\" level=\"",
            List.of("TRACE", "DEBUG", "DEBUG", "INFO", "WARN", "ERROR", "FATAL", "FATAL"),
            "\" thread=\"");
    private final FieldNames names = new FieldNames() {
        @Override
        protected String nameFor(String key) {
            ByteOutput escaped = new ByteOutput();
            XML.write(key, escaped);
            return Set.of("seq", "trace_id", "span_id").contains(key) ? "fields." + key : escaped.toString();
        }

        @Override
        protected void frame(String name, ByteOutput out) {
            out.utf8("<log4j:data name=\"" + name + "\" value=\"");
        }
    };

    @Override
    public void encode(LogEvent event, ByteOutput out) {
        text(LOGGER, Objects.requireNonNullElse(event.component(), "root"), out);
        out.write(TIMESTAMP);
        Digits.write(event.epochNanos() / 1_000_000, out);
        levels.write(event.level(), out);
        XML.write(event.threadName(), out);
        text(MESSAGE, event.message(), out);
        out.write(MESSAGE_END);
        Failure error = event.error();
        if (error != null) {
            text(THROWABLE, error.stack(), out);
            out.write(THROWABLE_END);
        }
        StackTraceElement caller = event.caller();
        if (caller != null) {
            location(caller, out);
        }
        properties(event, out);
        out.write(END);
    }

    private static void location(StackTraceElement caller, ByteOutput out) {
        text(CLASS, caller.getClassName(), out);
        text(METHOD, caller.getMethodName(), out);
        text(FILE, Objects.requireNonNullElse(caller.getFileName(), "?"), out);
        out.write(LINE);
        if (caller.getLineNumber() >= 0) {
            Digits.write(caller.getLineNumber(), out);
        } else {
            out.write('?');
        }
        out.write(EMPTY_END);
    }

    private void properties(LogEvent event, ByteOutput out) {
        out.write(SEQ);
        Digits.write(event.seq(), out);
        out.write(EMPTY_END);
        id(TRACE_ID, event.traceId(), out);
        id(SPAN_ID, event.spanId(), out);
        Fields fields = event.fields();
        names.startEvent();
        for (int i = 0; i < fields.size(); i++) {
            names.write(fields.key(i), out);
            FlatValues.write(fields, i, XML, out);
            out.write(EMPTY_END);
        }
    }

    private static void id(byte[] prefix, @Nullable String id, ByteOutput out) {
        if (id != null) {
            text(prefix, id, out);
            out.write(EMPTY_END);
        }
    }

    private static void text(byte[] prefix, CharSequence text, ByteOutput out) {
        out.write(prefix);
        XML.write(text, out);
    }
}
