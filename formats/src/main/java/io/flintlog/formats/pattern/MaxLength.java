package io.flintlog.formats.pattern;

import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.LogEvent;

/** {@code %maxLength}: cuts the body, and says so with three dots if the length is above 20. */
final class MaxLength extends Segment {
    private final Segment body;
    private final int length;

    MaxLength(Segment body, int length) {
        super(body.input);
        this.body = body;
        this.length = length;
    }

    @Override
    void write(LogEvent event, ByteOutput out) {
        int start = out.size();
        body.write(event, out);
        if (out.size() - start > length && Width.length(out, start) > length) {
            Width.keepStart(out, start, length);
            out.utf8(length > 20 ? "..." : "");
        }
    }
}
