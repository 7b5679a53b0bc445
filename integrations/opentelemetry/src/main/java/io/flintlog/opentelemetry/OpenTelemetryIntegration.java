package io.flintlog.opentelemetry;

import io.flintlog.internal.caller.Tracers;
import io.flintlog.internal.engine.Integration;

/** Has the engine ask OpenTelemetry for the current span, if its API is there. */
public final class OpenTelemetryIntegration implements Integration {
    /** For the service loader. */
    public OpenTelemetryIntegration() {
        try {
            Class.forName("io.opentelemetry.api.trace.Span", false, OpenTelemetryIntegration.class.getClassLoader());
            Tracers.use(new CurrentSpan());
        } catch (ClassNotFoundException untraced) {
            // The Spring Boot starter brings this jar to applications that have no tracing too.
        }
    }
}
