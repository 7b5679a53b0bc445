package io.flintlog.cli.pipe;

import io.flintlog.capture.CapturedEvent;
import io.flintlog.capture.FailureCapture.Link;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An exception that another process has logged, of which only the text is left. */
record RelayedFailure(String type, @Nullable String message, String stack) {
    private static final StackTraceElement[] NO_FRAMES = {};

    /**
     * Takes the error of Flintlog and ECS out of the members. The engine writes the first line of a stack from the type
     * and the message, so an error whose stack starts otherwise stays among the fields.
     */
    static @Nullable RelayedFailure takeFrom(Members members) {
        if (!(members.find("error.type") instanceof String type)) {
            return null;
        }
        String stackName = members.find("error.stack") != null ? "error.stack" : "error.stack_trace";
        String message = members.find("error.message") instanceof String text ? text : null;
        String heading = heading(type, message);
        if (!(members.find(stackName) instanceof String stack
                && (stack.equals(heading) || stack.startsWith(heading + "\n")))) {
            return null;
        }
        members.remove("error.type");
        members.remove(stackName);
        if (message != null) {
            members.remove("error.message");
        }
        return new RelayedFailure(type, message, stack);
    }

    private static String heading(String type, @Nullable String message) {
        return message == null ? type : type + ": " + message;
    }

    /**
     * The engine takes only a throwable, and names it by its class. So a stand-in carries the text past the limits and
     * the queue's accounts, and then its link is replaced. A stack that was cut in its heading stays with the stand-in.
     */
    void attachTo(CapturedEvent event) {
        List<Link> links =
                ((CapturedEvent) event.cause(new StandIn(stack))).extras().failure();
        String kept = links == null ? null : links.get(0).message();
        String heading = heading(type, message);
        if (links == null || kept == null || !kept.startsWith(heading)) {
            return;
        }
        links.set(0, new Link(0, "", type, message, NO_FRAMES, 0, 0));
        if (kept.length() > heading.length()) {
            links.add(new Link(0, "", kept.substring(heading.length() + 1), null, NO_FRAMES, 0, 0));
        }
    }

    private static final class StandIn extends Exception {
        private static final long serialVersionUID = 1L;

        StandIn(String stack) {
            super(stack, null, false, false);
        }
    }
}
