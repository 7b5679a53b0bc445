package io.flintlog.formats.pattern;

import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Failure;
import io.flintlog.spi.LogEvent;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Log4j's {@code %ex{short.message}} and its like: one fact about the exception. */
final class ExceptionPart extends Segment {
    private static final Set<String> OPTIONS = Set.of(
            "short.message",
            "short.localizedMessage",
            "short.className",
            "short.methodName",
            "short.fileName",
            "short.lineNumber");

    private final String option;
    private final boolean ofRootCause;
    private final UserText text;

    private ExceptionPart(String option, boolean ofRootCause, UserText text) {
        super(Input.EVENT);
        this.option = option;
        this.ofRootCause = ofRootCause;
        this.text = text;
    }

    /** Null if the option names no such fact. The flag counts for the frame; the message is always the outer one. */
    static @Nullable Segment of(String option, boolean ofRootCause, UserText text) {
        return OPTIONS.contains(option) ? new ExceptionPart(option, ofRootCause, text) : null;
    }

    @Override
    void write(LogEvent event, ByteOutput out) {
        Failure failure = event.error();
        if (failure == null) {
            return;
        }
        if (option.endsWith("essage")) {
            text.write(String.valueOf(failure.message()), out);
            return;
        }
        Thrown thrown = Thrown.of(event, failure);
        for (Thrown cause = thrown.cause();
                ofRootCause && cause != null && !cause.isCircular();
                cause = cause.cause()) {
            thrown = cause;
        }
        StackTraceElement frame = thrown.depth() == 0 ? null : thrown.frame(0);
        if (frame != null) {
            text.write(factOf(frame), out);
        }
    }

    private String factOf(StackTraceElement frame) {
        return switch (option) {
            case "short.className" -> frame.getClassName();
            case "short.methodName" -> frame.getMethodName();
            case "short.fileName" -> String.valueOf(frame.getFileName());
            default -> Integer.toString(frame.getLineNumber());
        };
    }
}
