package io.flintlog.formats.pattern;

import io.flintlog.spi.Format;
import io.flintlog.spi.FormatContext;
import io.flintlog.spi.FormatProvider;
import java.util.Set;

/** Makes the {@code pattern} format. Every program loads this class, so it must load no other until it is asked. */
public final class PatternFormats implements FormatProvider {
    /** For the service loader. */
    public PatternFormats() {}

    @Override
    public Set<String> names() {
        return Set.of("pattern");
    }

    @Override
    public Set<String> keys() {
        return Set.of(
                "pattern",
                "pattern.dialect",
                "pattern.escape",
                "pattern.trusted",
                "pattern.ansi",
                "pattern.mdc.order",
                "pattern.header",
                "pattern.exceptions",
                "pattern.packaging",
                "pattern.context",
                "color");
    }

    @Override
    public Format create(String name, FormatContext context) {
        return PatternFormat.create(context);
    }
}
