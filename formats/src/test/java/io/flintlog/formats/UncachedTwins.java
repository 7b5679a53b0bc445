package io.flintlog.formats;

import io.flintlog.formats.pattern.PatternFormats;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Format;
import io.flintlog.spi.FormatContext;
import io.flintlog.spi.FormatProvider;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Each format under a second name, which writes only whether a new instance, with empty caches, gives the same bytes. */
public final class UncachedTwins implements FormatProvider {
    static final String PREFIX = "twin-";
    static final String SAME = "same";

    private final FormatProvider standard = new StandardFormats();

    @Override
    public Set<String> names() {
        return Stream.concat(standard.names().stream(), Stream.of("pattern"))
                .map(name -> PREFIX + name)
                .collect(Collectors.toSet());
    }

    @Override
    public Format create(String twinName, FormatContext context) {
        String name = twinName.substring(PREFIX.length());
        FormatProvider provider = name.equals("pattern") ? new PatternFormats() : standard;
        Format lasting = provider.create(name, context);
        return (event, out) -> {
            ByteOutput cached = new ByteOutput();
            ByteOutput uncached = new ByteOutput();
            lasting.encode(event, cached);
            provider.create(name, context).encode(event, uncached);
            out.utf8(Arrays.equals(cached.toByteArray(), uncached.toByteArray()) ? SAME : cached + " <> " + uncached);
        };
    }
}
