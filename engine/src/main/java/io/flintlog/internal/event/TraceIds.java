package io.flintlog.internal.event;

import java.util.HexFormat;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The W3C ids of a trace and a span: 32 and 16 lower-case hex digits, not all zero. */
public record TraceIds(@Nullable String traceId, @Nullable String spanId) {
    static final TraceIds NONE = new TraceIds(null, null);
    public static final String HEADER = "traceparent";

    private static final int HEADER_LENGTH = 55;

    /** Reads {@code version-trace-span-flags}; null if that is not what the text is. */
    public static @Nullable TraceIds ofTraceparent(String text) {
        String header = text.strip();
        if (header.length() < HEADER_LENGTH
                || header.charAt(2) != '-'
                || header.charAt(35) != '-'
                || header.charAt(52) != '-') {
            return null;
        }
        String version = hexId(header.substring(0, 2), 2);
        String traceId = hexId(header.substring(3, 35), 32);
        String spanId = hexId(header.substring(36, 52), 16);
        if (version == null || traceId == null || spanId == null || hexId(header.substring(53, 55), 2) == null) {
            return null;
        }
        // A later version may add parts; ff is forbidden.
        boolean endsWell =
                header.length() == HEADER_LENGTH || (!version.equals("00") && header.charAt(HEADER_LENGTH) == '-');
        return endsWell && !version.equals("ff") && !isAbsent(traceId) && !isAbsent(spanId)
                ? new TraceIds(traceId, spanId)
                : null;
    }

    /** Brave's trace ids may have 16 digits, which W3C pads with zeros. Anything else that is no id gives none. */
    static TraceIds ofMicrometer(@Nullable Object trace, @Nullable Object span) {
        String traceId = trace instanceof String id ? hexId(id.length() == 16 ? "0".repeat(16) + id : id, 32) : null;
        String spanId = span instanceof String id ? hexId(id, 16) : null;
        return traceId == null || isAbsent(traceId)
                ? NONE
                : new TraceIds(traceId, spanId == null || isAbsent(spanId) ? null : spanId);
    }

    /** The id in lower case if it has that many hex digits, else null. */
    public static @Nullable String hexId(String id, int digits) {
        if (id.length() != digits) {
            return null;
        }
        for (int i = 0; i < digits; i++) {
            if (!HexFormat.isHexDigit(id.charAt(i))) {
                return null;
            }
        }
        return id.toLowerCase(Locale.ROOT);
    }

    /** Tracers use an id of zeros to say that there is no span. */
    public static boolean isAbsent(String id) {
        for (int i = 0; i < id.length(); i++) {
            if (id.charAt(i) != '0') {
                return false;
            }
        }
        return true;
    }
}
