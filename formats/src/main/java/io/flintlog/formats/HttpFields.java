package io.flintlog.formats;

import io.flintlog.formats.text.Digits;
import io.flintlog.formats.text.Escaper;
import io.flintlog.formats.text.FlatValues;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Fields;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The fields of one event that access logs are made of, found in one pass by their OpenTelemetry names. */
final class HttpFields {
    enum Name {
        CLIENT("client.address"),
        SERVER("server.address"),
        SERVER_PORT("server.port"),
        USER("user.name"),
        METHOD("http.request.method"),
        PATH("url.path"),
        QUERY("url.query"),
        VERSION("network.protocol.version"),
        STATUS("http.response.status_code"),
        BODY_SIZE("http.response.body.size"),
        REFERER("http.request.header.referer"),
        USER_AGENT("user_agent.original"),
        DURATION_MS("duration_ms");

        private final String key;

        Name(String key) {
            this.key = key;
        }
    }

    private static final Map<String, Name> BY_KEY = new HashMap<>();
    private static final byte[] PROTOCOL = Escaper.ascii("HTTP/");

    static {
        for (Name name : Name.values()) {
            BY_KEY.put(name.key, name);
        }
    }

    /** By ordinal; -1 for a field that is missing or empty. */
    private final int[] indexes = new int[Name.values().length];

    /** Must come first for each event. The other methods take the same fields. */
    void find(Fields fields) {
        Arrays.fill(indexes, -1);
        for (int i = 0; i < fields.size(); i++) {
            Name name = BY_KEY.get(fields.key(i));
            if (name != null && isPresent(fields, i)) {
                indexes[name.ordinal()] = i;
            }
        }
    }

    boolean isRequest() {
        return has(Name.METHOD) && has(Name.PATH);
    }

    boolean has(Name name) {
        return indexes[name.ordinal()] >= 0;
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
    void write(Fields fields, Name name, Escaper escaper, ByteOutput out) {
        int index = indexes[name.ordinal()];
        if (index < 0) {
            out.write('-');
        } else if (fields.kind(index) == Fields.Kind.LIST) {
            // OpenTelemetry gives a header as the list of its values.
            FlatValues.write(fields.nested(index), 0, escaper, out);
        } else {
            FlatValues.write(fields, index, escaper, out);
        }
    }

    /** Writes {@code HTTP/1.1}, given a version with or without the protocol's name. */
    void writeProtocol(Fields fields, Escaper escaper, ByteOutput out) {
        int index = indexes[Name.VERSION.ordinal()];
        CharSequence text = fields.kind(index) == Fields.Kind.TEXT ? fields.text(index) : "1";
        if (!Character.isLetter(text.charAt(0))) {
            out.write(PROTOCOL);
        }
        write(fields, Name.VERSION, escaper, out);
    }

    /** Writes the field as a whole number, or a dash if it is none or is below the least. */
    void writeNumber(Fields fields, Name name, long least, ByteOutput out) {
        int index = indexes[name.ordinal()];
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
