package io.flintlog.formats.pattern;

import io.flintlog.spi.ByteOutput;
import java.util.List;

/** Logback's texts, for the formats that put them into JSON. Nothing is escaped. Not thread-safe. */
public final class LogbackText {
    private final LogbackTrace trace;
    private final ByteOutput scratch = new ByteOutput();

    /** With packaging, each frame names its jar. */
    public LogbackText(boolean packaging) {
        trace = new LogbackTrace(Integer.MAX_VALUE, List.of(), false, packaging, UserText.TRUSTED);
    }

    /** What {@code %logger{length}} writes. */
    public static String abbreviate(String name, int length) {
        return length < 0 ? name : new LengthAbbreviator(length).abbreviate(name);
    }

    /** What {@code %xEx} writes, with its last line end. */
    public String stackTrace(Thrown thrown) {
        scratch.clear();
        trace.write(thrown, true, scratch);
        return scratch.toString();
    }
}
