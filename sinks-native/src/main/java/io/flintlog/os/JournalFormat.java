package io.flintlog.os;

import static io.flintlog.formats.text.Escaper.ascii;

import io.flintlog.formats.text.Digits;
import io.flintlog.formats.text.Escaper;
import io.flintlog.formats.text.FieldNames;
import io.flintlog.formats.text.FlatValues;
import io.flintlog.formats.text.JsonNames;
import io.flintlog.formats.text.PerLevel;
import io.flintlog.formats.text.Severities;
import io.flintlog.formats.text.TimeWriter;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Failure;
import io.flintlog.spi.Fields;
import io.flintlog.spi.Format;
import io.flintlog.spi.LogEvent;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One entry of journald's native protocol.
 *
 * <pre>
 * NAME=value LF                                   for a value with no LF in it
 * NAME LF length(64 bits, little-endian) value LF for any other, so that no text can start a field
 * </pre>
 */
final class JournalFormat implements Format {
    /** journald drops an entry of over 1024 fields without a word; this leaves room for ours and its own. */
    private static final int MAX_USER_FIELDS = 960;

    private static final int MAX_NAME = 64;
    private static final String MOVED = "FIELDS_";

    /** Our own fields, and those that journald or journalctl give a meaning to. */
    private static final Pattern RESERVED = Pattern.compile(
            "MESSAGE(_ID)?|PRIORITY|LEVEL|TIMESTAMP|SEQ|COMPONENT|THREAD_(NAME|ID)|TRACE_ID|SPAN_ID|ERROR_(TYPE|MESSAGE)|MORE_FIELDS"
                    + "|CODE_(FILE|LINE|FUNC)|SYSLOG_.*|COREDUMP.*|ERRNO|TID|DOCUMENTATION|(USER_)?(UNIT|INVOCATION_ID)"
                    + "|OBJECT_(PID|UID|GID|COMM|EXE|CMDLINE|CAP_EFFECTIVE|SELINUX_CONTEXT|AUDIT_.*|SYSTEMD_.*)");

    private static final byte[] MESSAGE = ascii("MESSAGE=");
    private static final byte[] PRIORITY = ascii("PRIORITY=");
    private static final byte[] SEQ = ascii("\nSEQ=");
    private static final byte[] THREAD_ID = ascii("\nTHREAD_ID=");
    private static final byte[] THREAD_NAME = ascii("THREAD_NAME=");
    private static final byte[] COMPONENT = ascii("COMPONENT=");
    private static final byte[] CODE_FILE = ascii("CODE_FILE=");
    private static final byte[] CODE_LINE = ascii("CODE_LINE=");
    private static final byte[] CODE_FUNC = ascii("CODE_FUNC=");
    private static final byte[] TRACE_ID = ascii("TRACE_ID=");
    private static final byte[] SPAN_ID = ascii("SPAN_ID=");
    private static final byte[] ERROR_TYPE = ascii("ERROR_TYPE=");
    private static final byte[] ERROR_MESSAGE = ascii("ERROR_MESSAGE=");
    private static final byte[] MORE_FIELDS = ascii("MORE_FIELDS=");

    private final byte[] identifier;
    private final TimeWriter time = TimeWriter.iso();
    private final PerLevel levels = PerLevel.named("\nLEVEL=", "\nTIMESTAMP=");
    private final StringBuilder function = new StringBuilder();
    private final JsonNames surplusNames = new JsonNames(Set.of());
    private final FieldNames names = new FieldNames() {
        @Override
        protected String nameFor(String key) {
            String name = key.replaceAll("[^A-Za-z0-9]", "_").toUpperCase(Locale.ROOT);
            return shortened(
                    !Character.isLetter(name.charAt(0))
                                    || RESERVED.matcher(name).matches()
                            ? MOVED + name
                            : name,
                    MAX_NAME);
        }

        @Override
        protected String numbered(String name, int number) {
            return shortened(name, MAX_NAME - ("_" + number).length()) + "_" + number;
        }

        @Override
        protected void frame(String name, ByteOutput out) {
            out.utf8(name + "=");
        }
    };

    JournalFormat(String identifier) {
        ByteOutput out = new ByteOutput();
        text(ascii("SYSLOG_IDENTIFIER="), identifier, out);
        this.identifier = out.toByteArray();
    }

    private static String shortened(String name, int length) {
        return name.substring(0, Math.min(name.length(), length));
    }

    @Override
    public void encode(LogEvent event, ByteOutput out) {
        message(event, out);
        out.write(identifier);
        out.write(PRIORITY);
        out.write('0' + Severities.syslog(event.level()));
        levels.write(event.level(), out);
        time.writeIso(event.epochNanos(), out);
        out.write(SEQ);
        Digits.write(event.seq(), out);
        out.write(THREAD_ID);
        Digits.write(event.threadId(), out);
        out.write('\n');
        text(THREAD_NAME, event.threadName(), out);
        text(COMPONENT, event.component(), out);
        StackTraceElement caller = event.caller();
        if (caller != null) {
            location(caller, out);
        }
        text(TRACE_ID, event.traceId(), out);
        text(SPAN_ID, event.spanId(), out);
        fields(event.fields(), out);
    }

    /** The stack trace is part of the message, which is all that journalctl shows by default. */
    private static void message(LogEvent event, ByteOutput out) {
        out.write(MESSAGE);
        int start = out.size();
        Escaper.NONE.write(event.message(), out);
        Failure error = event.error();
        if (error == null) {
            endValue(start, out);
            return;
        }
        out.write('\n');
        Escaper.NONE.write(error.stack(), out);
        endValue(start, out);
        text(ERROR_TYPE, error.type(), out);
        text(ERROR_MESSAGE, error.message(), out);
    }

    private void location(StackTraceElement caller, ByteOutput out) {
        text(CODE_FILE, FlatValues.fileOf(caller), out);
        if (caller.getLineNumber() >= 0) {
            out.write(CODE_LINE);
            Digits.write(caller.getLineNumber(), out);
            out.write('\n');
        }
        text(CODE_FUNC, FlatValues.functionOf(caller, function), out);
    }

    private void fields(Fields fields, ByteOutput out) {
        names.startEvent();
        int own = Math.min(fields.size(), MAX_USER_FIELDS);
        for (int i = 0; i < own; i++) {
            names.write(fields.key(i), out);
            int start = out.size();
            if (fields.kind(i) == Fields.Kind.BYTES) {
                out.write(fields.bytes(i));
            } else {
                FlatValues.write(fields, i, Escaper.NONE, out);
            }
            endValue(start, out);
        }
        if (own < fields.size()) {
            out.write(MORE_FIELDS);
            surplusNames.writeObject(fields, own, out);
            out.write('\n');
        }
    }

    private static void text(byte[] name, @Nullable CharSequence value, ByteOutput out) {
        if (value != null) {
            out.write(name);
            int start = out.size();
            Escaper.NONE.write(value, out);
            endValue(start, out);
        }
    }

    /** Ends the value that follows an equals sign, and changes it to the counted form if it holds a line feed. */
    private static void endValue(int start, ByteOutput out) {
        byte[] bytes = out.reserve(Long.BYTES);
        int end = out.size();
        int at = start;
        while (at < end && bytes[at] != '\n') {
            at++;
        }
        if (at < end) {
            System.arraycopy(bytes, start, bytes, start + Long.BYTES, end - start);
            bytes[start - 1] = '\n';
            ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putLong(start, end - start);
            out.setSize(end + Long.BYTES);
        }
        out.write('\n');
    }
}
