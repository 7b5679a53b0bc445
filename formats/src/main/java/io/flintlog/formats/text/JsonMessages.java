package io.flintlog.formats.text;

import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.LogEvent;

/** Writes an event's message as a JSON string. */
public class JsonMessages extends Statements {
    private final Escaper escaper;

    public JsonMessages(Escaper escaper) {
        this.escaper = escaper;
    }

    @Override
    protected final void text(CharSequence text, int from, int to, ByteOutput out) {
        escaper.write(text, from, to, out);
    }

    @Override
    protected void before(LogEvent event, ByteOutput out) {
        out.write('"');
    }

    @Override
    protected void after(LogEvent event, ByteOutput out) {
        out.write('"');
    }
}
