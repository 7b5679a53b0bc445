package io.flintlog.formats.text;

import java.util.Set;

/** The names that OTLP records use for an event's own parts, by OpenTelemetry's semantic conventions. */
public final class OtlpAttributes {
    public static final String THREAD_NAME = "thread.name";
    public static final String THREAD_ID = "thread.id";
    public static final String SEQ = "flintlog.seq";
    public static final String FILE = "code.file.path";
    public static final String LINE = "code.line.number";
    public static final String FUNCTION = "code.function.name";
    public static final String EXCEPTION_TYPE = "exception.type";
    public static final String EXCEPTION_MESSAGE = "exception.message";
    public static final String EXCEPTION_STACK = "exception.stacktrace";

    /** A user's key that is one of these becomes {@code fields.<key>}. */
    public static final Set<String> ALL = Set.of(
            THREAD_NAME, THREAD_ID, SEQ, FILE, LINE, FUNCTION, EXCEPTION_TYPE, EXCEPTION_MESSAGE, EXCEPTION_STACK);

    /**
     * Deeper values are sent as JSON text. Each level takes three of protobuf's, and decoders refuse a whole request that
     * has over a hundred.
     */
    public static final int MAX_DEPTH = 24;

    private OtlpAttributes() {}
}
