package io.flintlog.internal.event;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One exception of a stack trace, or a line of text in place of some. A trace is a list of these, in the order in which
 * Java prints them.
 *
 * @param heading what the exception's own {@code toString()} gave; null if that is the usual "type: message"
 * @param frames the frames that are printed, and no others, so that they are all that the event keeps alive
 * @param cutFrames the number of frames that did not fit
 * @param sharedFrames the number of last frames that the enclosing exception has too
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and a copy per exception would be wasted
public record CapturedThrowable(
        int indent,
        String caption,
        String type,
        @Nullable String message,
        @Nullable String heading,
        StackTraceElement[] frames,
        int cutFrames,
        int sharedFrames) {
    private static final StackTraceElement[] NO_FRAMES = {};

    /** An exception or a mark that has no frames. */
    public static CapturedThrowable line(int indent, String caption, String type, @Nullable String message) {
        return new CapturedThrowable(indent, caption, type, message, null, NO_FRAMES, 0, 0);
    }

    /** A copy with each of its texts changed. That includes the type, which for a mark is any text. */
    public CapturedThrowable withText(UnaryOperator<String> change) {
        return new CapturedThrowable(
                indent,
                caption,
                change.apply(type),
                message == null ? null : change.apply(message),
                heading == null ? null : change.apply(heading),
                frames,
                cutFrames,
                sharedFrames);
    }
}
