package io.flintlog.formats.pattern;

import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.LogEvent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code %notEmpty}: nothing, unless one of the words inside has something to say. */
final class NotEmpty extends Segment {
    /** @param empty what the part writes when it has nothing to say, in ASCII; null for literal text */
    record Part(Segment segment, @Nullable String empty) {}

    private final Part[] parts;

    NotEmpty(List<Part> parts) {
        super(Input.EVENT);
        this.parts = parts.toArray(new Part[0]);
    }

    @Override
    void write(LogEvent event, ByteOutput out) {
        int start = out.size();
        boolean saysSomething = false;
        for (Part part : parts) {
            int from = out.size();
            part.segment().write(event, out);
            String empty = part.empty();
            saysSomething |= empty != null && !endsWith(out, from, empty);
        }
        if (!saysSomething) {
            out.setSize(start);
        }
    }

    private static boolean endsWith(ByteOutput out, int from, String ascii) {
        boolean same = out.size() - from == ascii.length();
        for (int i = 0; same && i < ascii.length(); i++) {
            same = out.array()[from + i] == ascii.charAt(i);
        }
        return same;
    }
}
