package io.flintlog.formats.pattern;

import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.LogEvent;

/** A segment with a width. */
final class Padded extends Segment {
    private final Segment body;
    private final Width width;

    Padded(Segment body, Width width) {
        super(body.input);
        this.body = body;
        this.width = width;
    }

    @Override
    void write(LogEvent event, ByteOutput out) {
        int start = out.size();
        body.write(event, out);
        width.apply(out, start);
    }
}
