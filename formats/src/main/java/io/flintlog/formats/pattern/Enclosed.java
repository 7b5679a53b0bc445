package io.flintlog.formats.pattern;

import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.LogEvent;

/** A body between two texts. If the body is empty, nothing is written. */
final class Enclosed extends Segment {
    private final Segment before;
    private final Segment body;
    private final Segment after;

    Enclosed(Segment before, Segment body, Segment after) {
        super(before.input.and(body.input).and(after.input));
        this.before = before;
        this.body = body;
        this.after = after;
    }

    @Override
    void write(LogEvent event, ByteOutput out) {
        int start = out.size();
        before.write(event, out);
        int bodyStart = out.size();
        body.write(event, out);
        if (out.size() == bodyStart) {
            out.setSize(start);
        } else {
            after.write(event, out);
        }
    }
}
