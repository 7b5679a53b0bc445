package io.flintlog.internal.event;

import io.flintlog.spi.Fields;
import org.jspecify.annotations.Nullable;

/** Reads the ids that Micrometer Tracing keeps in the MDC. */
public final class MicrometerIds {
    private MicrometerIds() {}

    public static TraceIds in(Fields context) {
        return TraceIds.ofMicrometer(text(context, "traceId"), text(context, "spanId"));
    }

    private static @Nullable String text(Fields context, String key) {
        int at = context.indexOf(key);
        return at >= 0 && context.kind(at) == Fields.Kind.TEXT
                ? context.text(at).toString()
                : null;
    }
}
