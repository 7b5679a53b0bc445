package io.flintlog.formats;

import io.flintlog.formats.text.Digits;
import io.flintlog.formats.text.Escaper;
import io.flintlog.formats.text.JsonNames;
import io.flintlog.formats.text.PerLevel;
import io.flintlog.formats.text.TimeWriter;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Format;
import io.flintlog.spi.LogEvent;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * {@code elf}: the W3C extended format with an application's columns, by the letter of its specification: ASCII, with
 * strings in quotes and their own quotes doubled. It defines no other escape, so the rest are JSON's.
 */
final class ElfFormat implements Format {
    private static final Escaper STRING = new Escaper() {
        @Override
        protected @Nullable String replacement(int c) {
            return c == '"' ? "\"\"" : c == '\\' ? "\\\\" : isControl(c) ? backslashed(c) : null;
        }

        @Override
        protected void writeBeyondAscii(int codePoint, ByteOutput out) {
            escapeUnicode(codePoint, out);
        }
    };

    private final TimeWriter time = new TimeWriter(ZoneOffset.UTC, '\t');
    private final PerLevel levels = PerLevel.named("\t\"", "\"\t");
    private final JsonEnvelope envelope = new JsonEnvelope();
    private final JsonNames names = new JsonNames(JsonEnvelope.NAMES);
    private final ByteOutput json = new ByteOutput();

    @Override
    public String header() {
        return "#Version: 1.0\n#Software: Flintlog\n#Fields: date time x-level x-component x-message x-fields\n";
    }

    @Override
    public void encode(LogEvent event, ByteOutput out) {
        time.write(event.epochNanos(), out);
        levels.write(event.level(), out);
        String component = event.component();
        if (component == null) {
            out.write('-');
        } else {
            string(component, out);
        }
        out.write('\t');
        string(event.message(), out);
        out.write('\t');
        json.clear();
        envelope.writeOrigin(event, json);
        names.writeAll(event.fields(), json);
        JsonEnvelope.close(event, json);
        // The first member's comma makes way for the brace.
        json.array()[0] = '{';
        quoteJson(out);
    }

    private static void string(CharSequence text, ByteOutput out) {
        out.write('"');
        STRING.write(text, out);
        out.write('"');
    }

    /** Undoubling the quotes gives valid JSON again. */
    private void quoteJson(ByteOutput out) {
        byte[] source = json.array();
        int length = json.size();
        out.write('"');
        int i = 0;
        while (i < length) {
            byte[] target = out.reserve(2 * (length - i));
            int size = out.size();
            for (byte b; i < length && (b = source[i]) >= 0; i++) {
                target[size] = b;
                target[size + 1] = b;
                size += b == '"' ? 2 : 1;
            }
            out.setSize(size);
            if (i < length) {
                i = escapeSequence(source, i, out);
            }
        }
        out.write('"');
    }

    private static int escapeSequence(byte[] utf8, int start, ByteOutput out) {
        int length = Integer.numberOfLeadingZeros(~utf8[start] << 24);
        int codePoint = utf8[start] & (0x7F >> length);
        for (int i = 1; i < length; i++) {
            codePoint = (codePoint << 6) | (utf8[start + i] & 0x3F);
        }
        escapeUnicode(codePoint, out);
        return start + length;
    }

    private static void escapeUnicode(int codePoint, ByteOutput out) {
        if (Character.isBmpCodePoint(codePoint)) {
            out.utf8("\\u");
            Digits.hex(codePoint, 4, out);
        } else {
            escapeUnicode(Character.highSurrogate(codePoint), out);
            escapeUnicode(Character.lowSurrogate(codePoint), out);
        }
    }
}
