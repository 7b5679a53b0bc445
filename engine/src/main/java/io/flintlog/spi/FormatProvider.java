package io.flintlog.spi;

import java.util.Set;

/** Makes formats by name. Found with {@link java.util.ServiceLoader}. */
public interface FormatProvider {
    /** The lower-case names of the formats that this provider makes. */
    Set<String> names();

    /**
     * Makes a format. Sinks share one instance, and each event is encoded once for all of them, unless this method asks
     * the context for its {@code settings()} or {@code isTerminal()}.
     */
    Format create(String name, FormatContext context);

    /** The keys of a sink that these formats read, so that they are not reported as unknown beside another format. */
    default Set<String> keys() {
        return Set.of();
    }
}
