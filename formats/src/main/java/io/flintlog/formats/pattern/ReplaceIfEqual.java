package io.flintlog.formats.pattern;

import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.LogEvent;

/** {@code %equals}: writes something else where the body's output is a given text. */
final class ReplaceIfEqual extends Segment {
    private final Segment body;
    private final String expected;
    private final boolean ignoresCase;
    private final Segment replacement;
    private final DecodedText decoded;

    ReplaceIfEqual(Segment body, String expected, boolean ignoresCase, Segment replacement, UserText text) {
        super(body.input.and(replacement.input));
        this.body = input == Input.EVENT && body.input != Input.EVENT ? Sequence.cached(body, text) : body;
        this.expected = expected;
        this.ignoresCase = ignoresCase;
        this.replacement = input == Input.EVENT ? Sequence.cached(replacement, text) : replacement;
        this.decoded = new DecodedText(text);
    }

    @Override
    void write(LogEvent event, ByteOutput out) {
        int start = out.size();
        body.write(event, out);
        if (Width.length(out, start) == expected.length() && isExpected(decoded.read(out, start))) {
            out.setSize(start);
            replacement.write(event, out);
        }
    }

    private boolean isExpected(CharSequence actual) {
        for (int i = 0; i < expected.length(); i++) {
            char a = actual.charAt(i);
            char b = expected.charAt(i);
            if (a != b && !(ignoresCase && Character.toLowerCase(a) == Character.toLowerCase(b))) {
                return false;
            }
        }
        return true;
    }
}
