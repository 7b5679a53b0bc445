package io.flintlog.internal.dispatch;

import io.flintlog.internal.caller.CallSite;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns what an event knows of its call site into a frame, and reads each rewritten site once. */
final class ParsedSites {
    private static final int MAX_SITES = 16_384;

    private final Map<String, @Nullable StackTraceElement> parsed = new HashMap<>();

    @Nullable
    StackTraceElement frameOf(@Nullable Object site) {
        if (site == null) {
            return null;
        }
        if (site instanceof StackWalker.StackFrame walked) {
            return walked.toStackTraceElement();
        }
        if (!(site instanceof String text)) {
            return (StackTraceElement) site;
        }
        StackTraceElement frame = parsed.get(text);
        if (frame == null) {
            if (parsed.size() >= MAX_SITES) {
                parsed.clear();
            }
            frame = CallSite.parse(text);
            parsed.put(text, frame);
        }
        return frame;
    }
}
