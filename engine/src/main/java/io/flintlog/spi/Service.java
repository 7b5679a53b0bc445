package io.flintlog.spi;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The application that logs. */
public interface Service {
    /** From {@code service.name}, the {@code OTEL_*} variables or the main jar; else {@code unknown_service:java}. */
    String name();

    /** From {@code service.version}, {@code OTEL_RESOURCE_ATTRIBUTES} or the main jar's manifest. */
    @Nullable
    String version();

    /** The name of this machine; never blank. */
    String host();

    /** The OpenTelemetry resource: the three above, and whatever else {@code OTEL_RESOURCE_ATTRIBUTES} lists. */
    Map<String, String> attributes();
}
