package io.flintlog.formats.encoders;

import io.flintlog.formats.members.JsonStyle;
import io.flintlog.formats.text.Escaper;
import io.flintlog.formats.text.Json;
import io.flintlog.internal.event.MessageText;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Fields;
import io.flintlog.spi.Fields.Kind;

/** Values as the libraries write them: with their escapes, and with doubles as Java prints them. */
class JavaStyle extends JsonStyle {
    private static final int RETAINED_CHARS = 4096;

    private StringBuilder scratch = new StringBuilder();

    JavaStyle(Escaper escaper) {
        super(escaper);
    }

    @Override
    public void value(Fields fields, int index, ByteOutput out) {
        switch (fields.kind(index)) {
            case TEXT -> string(fields.text(index), out);
            case DOUBLE -> number(fields, index, out);
            case LIST -> container(fields.nested(index), '[', ']', out);
            case MAP -> container(fields.nested(index), '{', '}', out);
            case NULL, BOOLEAN, LONG, DECIMAL, BYTES -> Json.value(fields, index, out);
        }
    }

    /** Writes the value's {@code toString()} as a string. */
    final void valueAsString(Fields fields, int index, ByteOutput out) {
        string(fields.kind(index) == Kind.TEXT ? fields.text(index) : printed(fields, index), out);
    }

    private void number(Fields fields, int index, ByteOutput out) {
        if (Double.isFinite(fields.asDouble(index))) {
            Escaper.NONE.write(printed(fields, index), out);
        } else {
            valueAsString(fields, index, out);
        }
    }

    private CharSequence printed(Fields fields, int index) {
        if (scratch.capacity() > RETAINED_CHARS) {
            scratch = new StringBuilder();
        }
        scratch.setLength(0);
        return MessageText.value(scratch, fields, index);
    }

    private void container(Fields values, char open, char close, ByteOutput out) {
        int start = out.size();
        for (int i = 0; i < values.size(); i++) {
            if (open == '{') {
                name(values.key(i), out);
            } else {
                out.write(',');
            }
            value(values, i, out);
        }
        Json.enclose(start, open, close, out);
    }
}
