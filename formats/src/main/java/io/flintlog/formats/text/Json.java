package io.flintlog.formats.text;

import static io.flintlog.formats.text.Escaper.ascii;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Fields;
import java.util.Arrays;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Writes JSON values. */
public final class Json {
    public static final Escaper ESCAPER = new JsonEscaper();

    /** Most text is shorter, and needs no escape. */
    private static final int SHORT_TEXT = 128;

    private static final byte[] NULL = ascii("null");
    private static final byte[] TRUE = ascii("true");
    private static final byte[] FALSE = ascii("false");

    private record NestedName(String key, Piece encoded) {}

    /** The first key to come for each slot, so keys that never repeat cannot grow it. Races are harmless: the entries are immutable. */
    private static final @Nullable NestedName[] NESTED_NAMES = new NestedName[4096];

    private Json() {}

    public static void string(CharSequence text, ByteOutput out) {
        if (text instanceof String string && string.length() <= SHORT_TEXT) {
            int length = string.length();
            int at = out.size();
            byte[] bytes = out.reserve(1 + length + Long.BYTES);
            if (PlainText.putJson(string, 0, length, bytes, at + 1) == length) {
                bytes[at] = '"';
                bytes[at + 1 + length] = '"';
                out.setSize(at + length + 2);
                return;
            }
        }
        out.write('"');
        ESCAPER.write(text, out);
        out.write('"');
    }

    /** Writes the prefix, such as {@code ,"name":}, and the text, unless the text is null. */
    public static void optional(byte[] prefix, @Nullable CharSequence text, ByteOutput out) {
        if (text != null) {
            out.write(prefix);
            string(text, out);
        }
    }

    /** The same for a stack trace. For text so long and so full of escapes, it pays to allocate its bytes. */
    public static void stack(byte[] prefix, CharSequence stack, ByteOutput out) {
        String text = stack.toString();
        byte[] ascii = text.getBytes(UTF_8);
        if (ascii.length != text.length()) {
            optional(prefix, text, out);
            return;
        }
        out.write(prefix);
        out.write('"');
        for (int from = 0; from < ascii.length; ) {
            int end = PlainText.endOfPlainJson(ascii, from);
            out.write(ascii, from, end - from);
            if (end < ascii.length) {
                end = writeSpecials(text, ascii, end, out);
            }
            from = end;
        }
        out.write('"');
    }

    /** Writes the char at the offset and the controls after it, and returns the next offset. */
    private static int writeSpecials(String text, byte[] ascii, int from, ByteOutput out) {
        int at = from;
        do {
            if (ascii[at] == '?') {
                // It may stand for a lone surrogate.
                ESCAPER.write(text, at, at + 1, out);
            } else {
                ESCAPER.writeAscii(ascii[at], out);
            }
        } while (++at < ascii.length && ascii[at] < ' ');
        return at;
    }

    /** Bytes become base64, and numbers that are not finite become strings. */
    public static void value(Fields fields, int index, ByteOutput out) {
        switch (fields.kind(index)) {
            case TEXT -> string(fields.text(index), out);
            case LONG -> Digits.write(fields.asLong(index), out);
            case DOUBLE -> number(fields.asDouble(index), out);
            case BOOLEAN -> out.write(fields.asBoolean(index) ? TRUE : FALSE);
            case NULL -> out.write(NULL);
            case DECIMAL -> out.utf8(fields.text(index));
            case BYTES -> base64(fields.bytes(index), out);
            case LIST -> list(fields.nested(index), out);
            case MAP -> map(fields.nested(index), out);
        }
    }

    /** Writes a value of any kind as a string: a list or a map as its JSON text. */
    public static void valueAsString(Fields fields, int index, ByteOutput out) {
        out.write('"');
        FlatValues.write(fields, index, ESCAPER, out);
        out.write('"');
    }

    /** Writes the prefix and the call site's line, if that is known. */
    public static void lineNumber(byte[] prefix, StackTraceElement caller, ByteOutput out) {
        if (caller.getLineNumber() >= 0) {
            out.write(prefix);
            Digits.write(caller.getLineNumber(), out);
        }
    }

    private static void number(double value, ByteOutput out) {
        if (Double.isFinite(value)) {
            Decimals.write(value, out);
        } else {
            out.write('"');
            Decimals.write(value, out);
            out.write('"');
        }
    }

    private static void base64(byte[] bytes, ByteOutput out) {
        out.write('"');
        out.write(Base64.getEncoder().encode(bytes));
        out.write('"');
    }

    private static void list(Fields items, ByteOutput out) {
        int start = out.size();
        for (int i = 0; i < items.size(); i++) {
            out.write(',');
            value(items, i, out);
        }
        enclose(start, '[', ']', out);
    }

    private static void map(Fields fields, ByteOutput out) {
        int start = out.size();
        for (int i = 0; i < fields.size(); i++) {
            nestedName(fields.key(i), out);
            value(fields, i, out);
        }
        enclose(start, '{', '}', out);
    }

    private static void nestedName(String key, ByteOutput out) {
        int slot = key.hashCode() & (NESTED_NAMES.length - 1);
        NestedName known = NESTED_NAMES[slot];
        if (known != null && known.key().equals(key)) {
            known.encoded().write(out);
            return;
        }
        int start = out.size();
        out.write(',');
        string(key, out);
        out.write(':');
        if (known == null && key.length() <= SHORT_TEXT) {
            NESTED_NAMES[slot] = new NestedName(key, new Piece(Arrays.copyOfRange(out.array(), start, out.size())));
        }
    }

    /** Puts brackets around the items written since the offset, each of which began with a comma. */
    public static void enclose(int start, char open, char close, ByteOutput out) {
        if (out.size() == start) {
            out.write(open);
        } else {
            out.array()[start] = (byte) open;
        }
        out.write(close);
    }
}
