package io.flintlog.formats.text;

import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Fields;
import java.util.Base64;

/** Values for formats that know only text. */
public final class FlatValues {
    private FlatValues() {}

    /** Writes null, a boolean or a number, which need no escaping anywhere. False for any other kind. */
    public static boolean writeBare(Fields fields, int index, ByteOutput out) {
        switch (fields.kind(index)) {
            case DOUBLE -> Decimals.write(fields.asDouble(index), out);
            case NULL, BOOLEAN, LONG, DECIMAL -> Json.value(fields, index, out);
            case TEXT, BYTES, LIST, MAP -> {
                return false;
            }
        }
        return true;
    }

    /** The other kinds: text as it is, bytes in base64, lists and maps as JSON. */
    public static CharSequence text(Fields fields, int index) {
        Fields.Kind kind = fields.kind(index);
        if (kind == Fields.Kind.TEXT) {
            return fields.text(index);
        }
        if (kind == Fields.Kind.BYTES) {
            return Base64.getEncoder().encodeToString(fields.bytes(index));
        }
        ByteOutput json = new ByteOutput();
        Json.value(fields, index, json);
        return json.toString();
    }

    /** Writes a value of any kind. */
    public static void write(Fields fields, int index, Escaper escaper, ByteOutput out) {
        if (fields.kind(index) == Fields.Kind.TEXT) {
            escaper.write(fields.text(index), out);
        } else if (!writeBare(fields, index, out)) {
            escaper.write(text(fields, index), out);
        }
    }

    /** The source file of a call site, or its class if it was compiled without one. */
    public static String fileOf(StackTraceElement caller) {
        String file = caller.getFileName();
        return file == null ? caller.getClassName() : file;
    }

    /** The call site's method with its class, built in the scratch space. */
    public static CharSequence functionOf(StackTraceElement caller, StringBuilder scratch) {
        scratch.setLength(0);
        return scratch.append(caller.getClassName()).append('.').append(caller.getMethodName());
    }

    /** Whether nothing would be left of the text if a receiver trimmed it. */
    public static boolean isBlank(CharSequence text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > ' ' && !Character.isWhitespace(text.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    /** Writes {@code File.java:42}. */
    public static void writeCaller(StackTraceElement caller, Escaper escaper, ByteOutput out) {
        escaper.write(fileOf(caller), out);
        if (caller.getLineNumber() >= 0) {
            out.write(':');
            Digits.write(caller.getLineNumber(), out);
        }
    }
}
