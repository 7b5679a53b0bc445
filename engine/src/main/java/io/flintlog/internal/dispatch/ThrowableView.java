package io.flintlog.internal.dispatch;

import io.flintlog.internal.event.CapturedThrowable;
import io.flintlog.spi.Failure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Shows a frozen exception to the formats, and prints its stack trace at most once for all of them. */
final class ThrowableView implements Failure {
    private final StringBuilder stack = new StringBuilder();
    private final PrintedFrames frames = new PrintedFrames();
    private List<CapturedThrowable> links = List.of();
    private @Nullable String printed;

    void show(List<CapturedThrowable> failure) {
        links = failure;
        printed = null;
    }

    List<CapturedThrowable> links() {
        return links;
    }

    @Override
    public String type() {
        return links.get(0).type();
    }

    @Override
    public @Nullable String message() {
        return links.get(0).message();
    }

    @Override
    public CharSequence stack() {
        if (printed == null) {
            stack.setLength(0);
            for (int i = 0; i < links.size(); i++) {
                print(links.get(i));
            }
            // Formats copy from a String far faster.
            printed = stack.toString();
        }
        return printed;
    }

    private void print(CapturedThrowable link) {
        line(link.indent()).append(link.caption());
        if (link.heading() != null) {
            stack.append(link.heading());
        } else if (link.message() != null) {
            stack.append(link.type()).append(": ").append(link.message());
        } else {
            stack.append(link.type());
        }
        frames.append(link.frames(), link.indent() + 1, stack);
        if (link.cutFrames() > 0) {
            line(link.indent() + 1).append("[cut ").append(link.cutFrames()).append(" frames]");
        }
        if (link.sharedFrames() > 0) {
            line(link.indent() + 1).append("... ").append(link.sharedFrames()).append(" more");
        }
    }

    private StringBuilder line(int indent) {
        if (!stack.isEmpty()) {
            stack.append('\n');
        }
        for (int i = 0; i < indent; i++) {
            stack.append('\t');
        }
        return stack;
    }
}
