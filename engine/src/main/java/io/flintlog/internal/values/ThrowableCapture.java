package io.flintlog.internal.values;

import static java.util.Objects.requireNonNull;

import io.flintlog.internal.event.CapturedThrowable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Freezes an exception with its causes and suppressed exceptions, in the order in which Java prints them. */
public final class ThrowableCapture {
    private static final StackTraceElement[] NO_FRAMES = {};
    private static final String CAUSED_BY = "Caused by: ";
    private static final int MAX_LINKS = 128;

    /** A getCause() that makes a new exception each time has no root. */
    private static final int MAX_STEPS_TO_ROOT = 100_000;

    private final Budget budget;
    private final List<CapturedThrowable> links = new ArrayList<>();
    private final Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>(4));

    private ThrowableCapture(Budget budget) {
        this.budget = budget;
    }

    /** The first link is always the exception itself. */
    public static List<CapturedThrowable> capture(Throwable failure, Budget budget) {
        ThrowableCapture capture = new ThrowableCapture(budget);
        int[] nesting = UserCode.enter();
        if (nesting == null) {
            return List.of(
                    new CapturedThrowable(0, "", failure.getClass().getName(), UserCode.TOO_DEEP, NO_FRAMES, 0, 0));
        }
        try {
            capture.chain(failure, 0, "", NO_FRAMES);
        } finally {
            nesting[0]--;
        }
        return capture.links;
    }

    public static List<CapturedThrowable> ofText(
            String type, @Nullable String message, @Nullable String frames, Budget budget) {
        ThrowableCapture capture = new ThrowableCapture(budget);
        capture.links.add(new CapturedThrowable(
                0, "", budget.text(type), message == null ? null : budget.text(message), NO_FRAMES, 0, 0));
        if (frames != null) {
            capture.mark(0, "", budget.text(frames));
        }
        return capture.links;
    }

    private void chain(Throwable first, int indent, String firstCaption, StackTraceElement[] enclosing) {
        StackTraceElement[] outer = enclosing;
        String caption = firstCaption;
        Throwable current = first;
        for (int length = 0; current != null; length++) {
            if (!seen.add(current)) {
                mark(
                        indent,
                        caption,
                        "[circular reference: " + current.getClass().getName() + "]");
                return;
            }
            if (length > 0 && (length >= budget.limits.depth() || isFull())) {
                skipToRoot(current, indent, outer);
                return;
            }
            outer = add(current, indent, caption, outer);
            suppressed(current, indent + 1, outer);
            caption = CAUSED_BY;
            current = causeOf(current);
        }
    }

    private void suppressed(Throwable owner, int indent, StackTraceElement[] enclosing) {
        Throwable[] all = owner.getSuppressed();
        for (int i = 0; i < all.length; i++) {
            if (isFull() || indent > budget.limits.depth()) {
                budget.markCut();
                mark(indent, "", "[cut " + (all.length - i) + " suppressed]");
                return;
            }
            chain(all[i], indent, "Suppressed: ", enclosing);
        }
    }

    /** The root cause says the most, so it is the middle of a long chain that goes. */
    private void skipToRoot(Throwable from, int indent, StackTraceElement[] enclosing) {
        Throwable root = from;
        int skipped = 0;
        for (Throwable next = causeOf(root); next != null && skipped < MAX_STEPS_TO_ROOT && seen.add(next); skipped++) {
            root = next;
            next = causeOf(root);
        }
        if (skipped > 0) {
            budget.markCut();
            mark(indent, "", "[cut " + skipped + " causes]");
        }
        add(root, indent, CAUSED_BY, enclosing);
    }

    private boolean isFull() {
        return links.size() >= MAX_LINKS || budget.isSpent();
    }

    private StackTraceElement[] add(Throwable failure, int indent, String caption, StackTraceElement[] enclosing) {
        String type = failure.getClass().getName();
        budget.chargeValue(type.length());
        String message = messageOf(failure);
        StackTraceElement[] frames = framesOf(failure);
        int shared = 0;
        while (shared < Math.min(frames.length, enclosing.length)
                && Objects.equals(frames[frames.length - 1 - shared], enclosing[enclosing.length - 1 - shared])) {
            shared++;
        }
        int shown = 0;
        for (; shown < frames.length - shared && frames[shown] != null && !budget.isSpent(); shown++) {
            budget.chargeValue(frames[shown].getClassName().length()
                    + frames[shown].getMethodName().length()
                    + 24);
        }
        if (shown < frames.length - shared) {
            budget.markCut();
        }
        links.add(new CapturedThrowable(indent, caption, type, message, frames, shown, shared));
        return frames;
    }

    private void mark(int indent, String caption, String text) {
        links.add(new CapturedThrowable(indent, caption, text, null, NO_FRAMES, 0, 0));
    }

    // An exception can override each of the next three with code that fails.

    private @Nullable String messageOf(Throwable failure) {
        try {
            String message = failure.getMessage();
            return message == null ? null : budget.text(message);
        } catch (Throwable broken) {
            return UserCode.placeholder("message", broken);
        }
    }

    private static StackTraceElement[] framesOf(Throwable failure) {
        try {
            return requireNonNull(failure.getStackTrace());
        } catch (Throwable broken) {
            return NO_FRAMES;
        }
    }

    private static @Nullable Throwable causeOf(Throwable failure) {
        try {
            return failure.getCause();
        } catch (Throwable broken) {
            return null;
        }
    }
}
