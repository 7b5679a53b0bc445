package io.flintlog.formats.members;

import io.flintlog.formats.text.Escaper;
import io.flintlog.formats.text.Json;
import io.flintlog.formats.text.JsonMessages;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Fields;
import io.flintlog.spi.LogEvent;
import org.jspecify.annotations.Nullable;

/** How a library writes strings and the values of fields. This class is Flintlog's own way. */
public class JsonStyle {
    private final Escaper escaper;
    private final JsonMessages messages;

    public JsonStyle(Escaper escaper) {
        this.escaper = escaper;
        this.messages = new JsonMessages(escaper);
    }

    public void string(CharSequence text, ByteOutput out) {
        out.write('"');
        escaper.write(text, out);
        out.write('"');
    }

    public final void stringOrNull(@Nullable CharSequence text, ByteOutput out) {
        if (text == null) {
            out.utf8("null");
        } else {
            string(text, out);
        }
    }

    public void message(LogEvent event, ByteOutput out) {
        messages.write(event, out);
    }

    /** Writes {@code ,"name":}. */
    public final void name(String name, ByteOutput out) {
        out.write(',');
        out.write('"');
        escaper.write(name, out);
        out.write('"');
        out.write(':');
    }

    public void value(Fields fields, int index, ByteOutput out) {
        Json.value(fields, index, out);
    }

    /** The name for a field that a member of the format's own has displaced. */
    protected String displaced(String name) {
        return "fields." + name;
    }
}
