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
import io.flintlog.spi.Service;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code cef}: ArcSight's Common Event Format, version 0. */
final class CefFormat implements Format {
    private static final Escaper HEADER = new Escaper() {
        @Override
        protected @Nullable String replacement(int codePoint) {
            return codePoint == '\\' || codePoint == '|' ? "\\" + (char) codePoint : isControl(codePoint) ? " " : null;
        }
    };

    /** CEF has escapes for line ends alone, so other controls are spelled out, with their backslash escaped. */
    private static final Escaper VALUE = new Escaper() {
        @Override
        protected @Nullable String replacement(int codePoint) {
            return switch (codePoint) {
                case '\\', '=' -> "\\" + (char) codePoint;
                case '\n', '\r' -> backslashed(codePoint);
                case '\t' -> null;
                default -> isControl(codePoint) ? "\\" + backslashed(codePoint) : null;
            };
        }
    };

    private static final byte[] CATEGORY = ascii(" cat=");
    private static final byte[] MESSAGE = ascii(" msg=");
    private static final byte[] FULL_MESSAGE = ascii(" fullMessage=");
    private static final byte[] THREAD = ascii(" cs1Label=thread cs1=");
    private static final byte[] TRACE_ID = ascii(" cs2Label=traceId cs2=");
    private static final byte[] SPAN_ID = ascii(" cs3Label=spanId cs3=");
    private static final byte[] CALLER = ascii(" cs4Label=caller cs4=");
    private static final byte[] STACK = ascii(" cs5Label=stack cs5=");
    private static final byte[] FULL_STACK = ascii(" fullStack=");
    private static final byte[] SEQ = ascii(" cn1Label=seq cn1=");

    private final byte[] start;
    private final byte[] device;
    private final PerLevel severities = new PerLevel("", List.of("0", "1", "2", "3", "5", "7", "9", "10"), "|rt=");
    private final FieldNames names = new FieldNames() {
        @Override
        protected String nameFor(String key) {
            String name = camelCase(key);
            if (name.isEmpty()) {
                return "unnamed";
            }
            return !Character.isLetter(name.charAt(0)) || CefDictionary.defines(name)
                    ? camelCase("fields " + name)
                    : name;
        }

        /** A bare number could turn "cs" into "cs2". */
        @Override
        protected String numbered(String name, int number) {
            return name + "N" + number;
        }

        @Override
        protected void frame(String name, ByteOutput out) {
            out.utf8(" " + name + "=");
        }
    };

    CefFormat(Service service) {
        ByteOutput out = new ByteOutput();
        out.utf8("CEF:0|Flintlog|");
        header(service.name(), 63, out);
        header(Objects.requireNonNullElse(service.version(), "0"), 31, out);
        start = out.toByteArray();
        out.clear();
        out.utf8(" dvchost=");
        VALUE.writeAtMost(service.host(), 100, out);
        out.utf8(" dvcpid=" + ProcessHandle.current().pid());
        device = out.toByteArray();
    }

    @Override
    public void encode(LogEvent event, ByteOutput out) {
        out.write(start);
        // The class id names a kind of event, as a message does before its arguments are filled in.
        Digits.hex(event.template().hashCode(), 8, out);
        out.write('|');
        header(FlatValues.isBlank(event.message()) ? "-" : event.message(), 512, out);
        severities.write(event.level(), out);
        Digits.write(event.epochNanos() / 1_000_000, out);
        out.write(device);
        bounded(CATEGORY, event.component(), 1023, out);
        if (!bounded(MESSAGE, event.message(), 1023, out)) {
            bounded(FULL_MESSAGE, event.message(), Integer.MAX_VALUE, out);
        }
        fields(event.fields(), out);
        bounded(THREAD, event.threadName(), 4000, out);
        bounded(TRACE_ID, event.traceId(), 4000, out);
        bounded(SPAN_ID, event.spanId(), 4000, out);
        StackTraceElement caller = event.caller();
        if (caller != null) {
            out.write(CALLER);
            FlatValues.writeCaller(caller, VALUE, out);
        }
        Failure error = event.error();
        if (error != null && !bounded(STACK, error.stack(), 4000, out)) {
            bounded(FULL_STACK, error.stack(), Integer.MAX_VALUE, out);
        }
        // A number comes last, since receivers trim the last value.
        out.write(SEQ);
        Digits.write(event.seq(), out);
    }

    private void fields(Fields fields, ByteOutput out) {
        names.startEvent();
        for (int i = 0; i < fields.size(); i++) {
            if (CefDictionary.accepts(fields, i)) {
                out.write(' ');
                out.utf8(fields.key(i));
                out.write('=');
            } else {
                names.write(fields.key(i), out);
            }
            FlatValues.write(fields, i, VALUE, out);
        }
    }

    private static void header(CharSequence text, int limit, ByteOutput out) {
        HEADER.writeAtMost(text, limit - 1, out);
        // Parsers that look back only one character would take the pipe for an escaped one.
        if (out.array()[out.size() - 1] == '\\') {
            out.write(' ');
        }
        out.write('|');
    }

    /** False if the value had to be cut. */
    private static boolean bounded(byte[] key, @Nullable CharSequence value, int limit, ByteOutput out) {
        if (value == null) {
            return true;
        }
        out.write(key);
        return VALUE.writeAtMost(value, limit, out);
    }

    private static String camelCase(String key) {
        StringBuilder name = new StringBuilder();
        for (String word : key.split("[^A-Za-z0-9]+", -1)) {
            name.append(
                    name.isEmpty() || word.isEmpty()
                            ? word
                            : Character.toUpperCase(word.charAt(0)) + word.substring(1));
        }
        return name.toString();
    }
}
