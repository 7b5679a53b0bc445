package io.flintlog.formats.pattern;

import io.flintlog.formats.text.Piece;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.LogEvent;

/** Text that is the same for every event. */
final class Literal extends Segment {
    static final Literal EMPTY = new Literal("");

    private final Piece bytes;

    Literal(String text) {
        super(Input.NONE);
        this.bytes = new Piece(text);
    }

    @Override
    void write(LogEvent event, ByteOutput out) {
        bytes.write(out);
    }
}
