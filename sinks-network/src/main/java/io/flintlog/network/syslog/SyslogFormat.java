package io.flintlog.network.syslog;

import static io.flintlog.formats.text.Escaper.ascii;

import io.flintlog.formats.text.Digits;
import io.flintlog.formats.text.Escaper;
import io.flintlog.formats.text.FieldNames;
import io.flintlog.formats.text.FlatValues;
import io.flintlog.formats.text.PerLevel;
import io.flintlog.formats.text.Severities;
import io.flintlog.formats.text.TimeWriter;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Failure;
import io.flintlog.spi.Fields;
import io.flintlog.spi.Format;
import io.flintlog.spi.LogEvent;
import io.flintlog.spi.Service;
import org.jspecify.annotations.Nullable;

/**
 * {@code <PRI>1 TIMESTAMP HOST APP PROCID MSGID [event@N ...][fields@N ...] MSG}. With a body in another format, which
 * has all of that itself, the structured data is left out.
 */
final class SyslogFormat implements Format {
    /** @param oneLine whether line ends must be escaped, because they frame the records */
    record Layout(int facility, long enterprise, int maxBytes, boolean oneLine, boolean bom) {}

    private static final int MAX_NAME = 32;
    private static final int SHORT_VALUE_BYTES = 100;
    private static final byte[] BOM = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};
    private static final byte[] CUT = ascii("...[cut]");
    private static final byte[] SEQ = ascii("\" seq=\"");
    private static final byte[] THREAD = ascii(" thread=\"");
    private static final byte[] COMPONENT = ascii(" component=\"");
    private static final byte[] CALLER = ascii(" caller=\"");
    private static final byte[] TRACE_ID = ascii(" trace_id=\"");
    private static final byte[] SPAN_ID = ascii(" span_id=\"");

    private static final Escaper VALUE = new Escaper() {
        @Override
        protected @Nullable String replacement(int c) {
            return c == '"' || c == '\\' || c == ']' ? "\\" + (char) c : isControl(c) ? "\\" + backslashed(c) : null;
        }
    };

    private static final Escaper ONE_LINE = new Escaper() {
        @Override
        protected @Nullable String replacement(int c) {
            return isControl(c) && c != '\t' ? backslashed(c) : null;
        }
    };

    private static final Escaper HEADER = new Escaper() {
        @Override
        protected @Nullable String replacement(int c) {
            return c <= ' ' || c > '~' ? "_" : null;
        }
    };

    private final Layout layout;
    private final @Nullable Format body;
    private final Escaper messageText;
    private final byte[] origin;
    private final byte[] fieldsStart;
    private final PerLevel eventStart;
    private final TimeWriter time = TimeWriter.iso();
    private final FieldNames names = new FieldNames() {
        @Override
        protected String nameFor(String key) {
            String name = key.replaceAll("[^!-~]|[=\\]\"]", "_");
            return name.substring(0, Math.min(name.length(), MAX_NAME));
        }

        @Override
        protected String numbered(String name, int number) {
            String suffix = "_" + number;
            return name.substring(0, Math.min(name.length(), MAX_NAME - suffix.length())) + suffix;
        }

        @Override
        protected void frame(String name, ByteOutput out) {
            out.utf8(" " + name + "=\"");
        }
    };

    SyslogFormat(Layout layout, Service service, @Nullable Format body) {
        this.layout = layout;
        this.body = body;
        this.messageText = layout.oneLine() ? ONE_LINE : Escaper.LINES;
        this.eventStart = PerLevel.named("[event@" + layout.enterprise() + " level=\"", "");
        this.fieldsStart = ascii("[fields@" + layout.enterprise());
        ByteOutput out = new ByteOutput();
        headerField(service.host(), 255, out);
        headerField(service.name(), 48, out);
        headerField(Long.toString(ProcessHandle.current().pid()), 128, out);
        origin = out.toByteArray();
    }

    private static void headerField(@Nullable String text, int maxLength, ByteOutput out) {
        out.write(' ');
        HEADER.writeAtMost(text == null ? "-" : text, maxLength, out);
    }

    @Override
    public void encode(LogEvent event, ByteOutput out) {
        int start = out.size();
        out.write('<');
        Digits.write(layout.facility() * 8L + Severities.syslog(event.level()), out);
        out.utf8(">1 ");
        time.writeIso(event.epochNanos(), out);
        out.write(origin);
        headerField(event.component(), MAX_NAME, out);
        out.write(' ');
        int dataStart = out.size();
        dataAndMessage(event, Integer.MAX_VALUE, Integer.MAX_VALUE, out);
        if (out.size() - start > layout.maxBytes()) {
            // A cut within the structured data would make the whole record unreadable, so that is bounded first.
            out.setSize(dataStart);
            dataAndMessage(event, layout.maxBytes() / 20, start + layout.maxBytes() * 3 / 4, out);
            cutAt(start + layout.maxBytes(), out);
        }
    }

    /** Each value gets at most {@code valueBytes}, and fields that would pass the offset {@code dataEnd} are left out. */
    private void dataAndMessage(LogEvent event, int valueBytes, int dataEnd, ByteOutput out) {
        if (body == null) {
            eventData(event, valueBytes, out);
            fields(event.fields(), valueBytes, dataEnd, out);
        } else {
            out.write('-');
        }
        out.write(' ');
        if (layout.bom()) {
            out.write(BOM);
        }
        if (body != null) {
            writeBody(body, event, out);
            return;
        }
        messageText.write(event.message(), out);
        Failure error = event.error();
        if (error != null) {
            messageText.write("\n", out);
            messageText.write(error.stack(), out);
        }
    }

    private void writeBody(Format format, LogEvent event, ByteOutput out) {
        int start = out.size();
        format.encode(event, out);
        // Only the pretty format has line ends of its own.
        for (int i = start; layout.oneLine() && i < out.size(); i++) {
            if (out.array()[i] == '\n') {
                out.array()[i] = ' ';
            }
        }
    }

    private void eventData(LogEvent event, int valueBytes, ByteOutput out) {
        eventStart.write(event.level(), out);
        out.write(SEQ);
        Digits.write(event.seq(), out);
        out.write('"');
        parameter(THREAD, event.threadName(), valueBytes, out);
        parameter(COMPONENT, event.component(), valueBytes, out);
        StackTraceElement caller = event.caller();
        if (caller != null) {
            parameter(CALLER, FlatValues.fileOf(caller) + ":" + caller.getLineNumber(), SHORT_VALUE_BYTES, out);
        }
        parameter(TRACE_ID, event.traceId(), SHORT_VALUE_BYTES, out);
        parameter(SPAN_ID, event.spanId(), SHORT_VALUE_BYTES, out);
        if (valueBytes < Integer.MAX_VALUE) {
            out.utf8(" truncated=\"true\"");
        }
        out.write(']');
    }

    private static void parameter(byte[] name, @Nullable String value, int valueBytes, ByteOutput out) {
        if (value != null) {
            out.write(name);
            VALUE.writeAtMost(value, valueBytes, out);
            out.write('"');
        }
    }

    private void fields(Fields fields, int valueBytes, int dataEnd, ByteOutput out) {
        if (fields.size() == 0) {
            return;
        }
        out.write(fieldsStart);
        names.startEvent();
        for (int i = 0; i < fields.size(); i++) {
            int start = out.size();
            names.write(fields.key(i), out);
            if (!FlatValues.writeBare(fields, i, out)) {
                VALUE.writeAtMost(FlatValues.text(fields, i), valueBytes, out);
            }
            out.write('"');
            if (out.size() > dataEnd) {
                out.setSize(start);
            }
        }
        out.write(']');
    }

    private static void cutAt(int limit, ByteOutput out) {
        if (out.size() > limit) {
            int end = limit - CUT.length;
            while ((out.array()[end] & 0xC0) == 0x80) {
                end--;
            }
            out.setSize(end);
            out.write(CUT);
        }
    }
}
