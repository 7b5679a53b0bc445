package io.flintlog.formats;

import io.flintlog.spi.Format;
import io.flintlog.spi.FormatContext;
import io.flintlog.spi.FormatProvider;
import java.util.Set;

/** Makes the formats of this module. */
public final class StandardFormats implements FormatProvider {
    /** For the service loader. */
    public StandardFormats() {}

    @Override
    public Set<String> names() {
        return Set.of("json", "ndjson", "logfmt", "pretty");
    }

    @Override
    public Set<String> keys() {
        return PrettyFormat.KEYS;
    }

    @Override
    public Format create(String name, FormatContext context) {
        return switch (name) {
            case "json" -> new JsonFormat();
            case "ndjson" -> new NdjsonFormat();
            case "logfmt" -> new LogfmtFormat();
            case "pretty" -> new PrettyFormat(context);
            default -> throw new IllegalArgumentException("not a format of this module: " + name);
        };
    }
}
