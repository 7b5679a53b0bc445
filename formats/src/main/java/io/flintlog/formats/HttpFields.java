package io.flintlog.formats;

import io.flintlog.formats.text.Digits;
import io.flintlog.formats.text.Escaper;
import io.flintlog.formats.text.FlatValues;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Fields;

/** Reads the fields that access logs are made of, by their OpenTelemetry names. */
final class HttpFields {
    static final String CLIENT = "client.address";
    static final String SERVER = "server.address";
    static final String SERVER_PORT = "server.port";
    static final String USER = "user.name";
    static final String METHOD = "http.request.method";
    static final String PATH = "url.path";
    static final String QUERY = "url.query";
    static final String VERSION = "network.protocol.version";
    static final String STATUS = "http.response.status_code";
    static final String BODY_SIZE = "http.response.body.size";
    static final String REFERER = "http.request.header.referer";
    static final String USER_AGENT = "user_agent.original";
    static final String DURATION_MS = "duration_ms";

    private HttpFields() {}

    static boolean isRequest(Fields fields) {
        return has(fields, METHOD) && has(fields, PATH);
    }

    static boolean has(Fields fields, String key) {
        int index = fields.indexOf(key);
        return index >= 0 && isPresent(fields, index);
    }

    private static boolean isPresent(Fields fields, int index) {
        return switch (fields.kind(index)) {
            case NULL -> false;
            case TEXT -> !fields.text(index).isEmpty();
            case BYTES -> fields.bytes(index).length > 0;
            case LIST -> fields.nested(index).size() > 0 && isPresent(fields.nested(index), 0);
            case BOOLEAN, LONG, DOUBLE, DECIMAL, MAP -> true;
        };
    }

    /** Writes the field, or a dash if it is missing or empty. */
    static void write(Fields fields, String key, Escaper escaper, ByteOutput out) {
        int index = fields.indexOf(key);
        if (index < 0 || !isPresent(fields, index)) {
            out.write('-');
        } else if (fields.kind(index) == Fields.Kind.LIST) {
            // OpenTelemetry gives a header as the list of its values.
            FlatValues.write(fields.nested(index), 0, escaper, out);
        } else {
            FlatValues.write(fields, index, escaper, out);
        }
    }

    /** Writes {@code HTTP/1.1}, given a version with or without the protocol's name. */
    static void writeProtocol(Fields fields, Escaper escaper, ByteOutput out) {
        int index = fields.indexOf(VERSION);
        CharSequence text = fields.kind(index) == Fields.Kind.TEXT ? fields.text(index) : "1";
        if (!Character.isLetter(text.charAt(0))) {
            out.utf8("HTTP/");
        }
        write(fields, VERSION, escaper, out);
    }

    /** Writes the field as a whole number, or a dash if it is none or is below the least. */
    static void writeNumber(Fields fields, String key, long least, ByteOutput out) {
        int index = fields.indexOf(key);
        long number = index < 0 ? -1 : number(fields, index);
        if (number < least) {
            out.write('-');
        } else {
            Digits.write(number, out);
        }
    }

    private static long number(Fields fields, int index) {
        return switch (fields.kind(index)) {
            case LONG -> fields.asLong(index);
            case DOUBLE -> Double.isFinite(fields.asDouble(index)) ? Math.round(fields.asDouble(index)) : -1;
            case TEXT, DECIMAL -> parse(fields.text(index));
            case NULL, BOOLEAN, BYTES, LIST, MAP -> -1;
        };
    }

    private static long parse(CharSequence digits) {
        try {
            return Long.parseLong(digits, 0, digits.length(), 10);
        } catch (NumberFormatException notANumber) {
            return -1;
        }
    }
}
