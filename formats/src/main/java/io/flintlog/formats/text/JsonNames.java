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

    /** Writes the fields as more members of an object that has some already. */
    public final void writeMembers(Fields fields, ByteOutput out) {
        writeMembers(fields, 0, out);
    }

    private void writeMembers(Fields fields, int first, ByteOutput out) {
        startEvent();
        for (int i = first; i < fields.size(); i++) {
            write(fields.key(i), out);
            Json.value(fields, i, out);
        }
    }

    /** Writes the fields from the first given on as an object of their own. */
    public final void writeObject(Fields fields, int first, ByteOutput out) {
        int start = out.size();
        writeMembers(fields, first, out);
        Json.enclose(start, '{', '}', out);
    }
}
