package io.flintlog.internal.event;

import org.jspecify.annotations.Nullable;

/**
 * One exception of a stack trace, or a mark in place of some. A trace is a list of these, in the order in which Java
 * prints them.
 *
 * @param frames only the first {@code shown} are printed
 * @param shared the number of last frames that the enclosing exception has too
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and a copy per exception would be wasted
public record CapturedThrowable(
        int indent,
        String caption,
        String type,
        @Nullable String message,
        StackTraceElement[] frames,
        int shown,
        int shared) {

    public CapturedThrowable withText(String newType, @Nullable String newMessage) {
        return new CapturedThrowable(indent, caption, newType, newMessage, frames, shown, shared);
    }
}
