package io.flintlog.formats.text;

import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Fields;
import java.util.Set;

/** The names of an event's fields in a JSON object, each written as {@code ,"name":}. */
public class JsonNames extends FieldNames {
    private final Set<String> reserved;

    /** A key that is one of the reserved names becomes {@code fields.<key>}. */
    public JsonNames(Set<String> reserved) {
        this.reserved = reserved;
    }

    @Override
    protected String nameFor(String key) {
        return reserved.contains(key) ? "fields." + key : key;
    }

    @Override
    protected void frame(String name, ByteOutput out) {
        out.write(',');
        Json.string(name, out);
        out.write(':');
    }

    /** Writes the fields from the first given on as an object of their own. */
    public final void writeObject(Fields fields, int first, ByteOutput out) {
        int start = out.size();
        if (first == 0) {
            writeAll(fields, out);
        } else {
            startEvent();
            writeRange(fields, first, fields.size(), out);
        }
        Json.enclose(start, '{', '}', out);
    }
}
