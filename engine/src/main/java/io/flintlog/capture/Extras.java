package io.flintlog.capture;

import io.flintlog.LogFormat;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The parts that few events have, kept apart so that the usual event stays small. */
public final class Extras {
    static final Extras NONE = new Extras();

    @Nullable
    List<FailureCapture.Link> failure;

    @Nullable
    StackTraceElement caller;

    @Nullable
    String traceId;

    @Nullable
    String spanId;

    @Nullable
    LogFormat format;

    boolean relayed;
    boolean hasLazyFields;
    boolean cut;
    int omittedFields;

    public @Nullable List<FailureCapture.Link> failure() {
        return failure;
    }

    public @Nullable StackTraceElement caller() {
        return caller;
    }

    public @Nullable String traceId() {
        return traceId;
    }

    public @Nullable String spanId() {
        return spanId;
    }

    public @Nullable LogFormat format() {
        return format;
    }

    /** The id in lower case if it has that many hex digits, else null. */
    static @Nullable String hexId(String id, int digits) {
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
    static boolean isAbsent(String id) {
        for (int i = 0; i < id.length(); i++) {
            if (id.charAt(i) != '0') {
                return false;
            }
        }
        return true;
    }
}
