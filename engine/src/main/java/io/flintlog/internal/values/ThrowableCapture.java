package io.flintlog.internal.values;

import io.flintlog.internal.event.CapturedThrowable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Freezes an exception with its causes and suppressed exceptions, in the order in which Java prints them. */
public final class ThrowableCapture {
    private static final String CAUSED_BY = "Caused by: ";
    private static final String SUPPRESSED = "Suppressed: ";
    private static final String NEXT = "Next exception: ";
    private static final int MAX_LINKS = 128;

    /** A getCause() that makes a new exception each time would never end. */
    private static final int MAX_CHAIN_LENGTH = 100_000;

    /** The output of one frame, apart from the names of its class and method. */
    private static final int FRAME_BYTES = 24;

    /** A link's array of frames, and its share of the list. */
    private static final int LINK_WEIGHT = 64;

    private final Budget budget;
    private final List<CapturedThrowable> links = new ArrayList<>();
    private final Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>(4));

    private ThrowableCapture(Budget budget) {
        this.budget = budget;
    }

    /** The first link is always the exception itself. */
    public static List<CapturedThrowable> capture(Throwable failure, Budget budget) {
        FirstUse.ofAnyObject();
        ThrowableCapture capture = new ThrowableCapture(budget);
        int[] nesting = UserCode.enter();
        if (nesting == null) {
            return List.of(CapturedThrowable.line(0, "", failure.getClass().getName(), UserCode.TOO_DEEP));
        }
        try {
            capture.chain(failure, 0, "", ThrowableParts.NO_FRAMES);
            capture.ownPrinting(failure);
        } finally {
            nesting[0]--;
        }
        return capture.links;
    }

    /** An exception of which only the text is left. The frames are the lines after its type and message. */
    public static List<CapturedThrowable> ofText(
            String type, @Nullable String message, @Nullable String frames, Budget budget) {
        ThrowableCapture capture = new ThrowableCapture(budget);
        budget.chargeHeap(2 * LINK_WEIGHT);
        capture.links.add(
                CapturedThrowable.line(0, "", budget.text(type), message == null ? null : budget.text(message)));
        if (frames != null) {
            capture.links.add(CapturedThrowable.line(0, "", budget.text(frames), null));
        }
        return capture.links;
    }

    /** Adds an exception and its causes. */
    private void chain(Throwable first, int indent, String firstCaption, StackTraceElement[] enclosing) {
        StackTraceElement[] outer = enclosing;
        String caption = firstCaption;
        Throwable current = first;
        for (int length = 0; current != null; length++) {
            if (!seen.add(current)) {
                circular(current, indent, caption);
                return;
            }
            if (length > 0 && (length >= budget.limits.depth() || isFull())) {
                skipToRoot(current, indent, outer);
                return;
            }
            outer = add(current, indent, caption, outer);
            suppressed(current, indent + 1, outer);
            // The head of an SQL chain lists all of it, so that a long one does not nest.
            if (!caption.equals(NEXT)) {
                sqlChain(current, indent + 1, outer);
            }
            caption = CAUSED_BY;
            current = ThrowableParts.cause(current);
        }
    }

    private void suppressed(Throwable owner, int indent, StackTraceElement[] enclosing) {
        Throwable[] all = owner.getSuppressed();
        for (int i = 0; i < all.length; i++) {
            if (isFull() || indent > budget.limits.depth()) {
                cut(indent, all.length - i, "suppressed");
                return;
            }
            chain(all[i], indent, SUPPRESSED, enclosing);
        }
    }

    private void sqlChain(Throwable head, int indent, StackTraceElement[] enclosing) {
        Throwable next = ThrowableParts.next(head);
        // Some drivers make the next exception the cause too. It is printed as the cause, with the rest of the chain.
        if (next == null || isCause(next, head)) {
            return;
        }
        int skipped = 0;
        for (int i = 0; next != null && i < MAX_CHAIN_LENGTH; i++, next = ThrowableParts.next(next)) {
            if (seen.contains(next)) {
                continue;
            }
            if (isFull() || indent > budget.limits.depth()) {
                seen.add(next);
                skipped++;
            } else {
                chain(next, indent, NEXT, enclosing);
            }
        }
        if (skipped > 0) {
            cut(indent, skipped, "next exceptions");
        }
    }

    @SuppressWarnings("ReferenceEquality") // the same object is meant
    private boolean isCause(Throwable candidate, Throwable of) {
        Throwable cause = ThrowableParts.cause(of);
        for (int i = 0; cause != null && i < budget.limits.depth(); i++, cause = ThrowableParts.cause(cause)) {
            if (cause == candidate) {
                return true;
            }
        }
        return false;
    }

    /** The root cause says the most, so a chain that is too long loses its middle. */
    private void skipToRoot(Throwable from, int indent, StackTraceElement[] enclosing) {
        Throwable root = from;
        int skipped = 0;
        Throwable next = ThrowableParts.cause(root);
        for (; next != null && skipped < MAX_CHAIN_LENGTH && seen.add(next); skipped++) {
            root = next;
            next = ThrowableParts.cause(root);
        }
        if (skipped > 0) {
            cut(indent, skipped, "causes");
        }
        add(root, indent, CAUSED_BY, enclosing);
    }

    /** Adds the lines of an overridden printStackTrace() that say something new, without their frames. */
    private void ownPrinting(Throwable failure) {
        List<String> lines = ThrowableParts.ownPrinting(failure, budget.limits.bytes());
        if (lines.isEmpty()) {
            return;
        }
        Set<String> known = new HashSet<>();
        for (CapturedThrowable link : links) {
            String usual = link.type() + (link.message() == null ? "" : ": " + link.message());
            Objects.requireNonNullElse(link.heading(), usual).lines().forEach(line -> known.add(line.strip()));
        }
        for (String line : lines) {
            String text = line.strip().replaceFirst("^(" + CAUSED_BY + "|" + SUPPRESSED + ")", "");
            if (!text.matches("|at \\S+\\(.*\\)|\\.\\.\\. \\d+ more|\\[CIRCULAR REFERENCE.*") && known.add(text)) {
                if (isFull()) {
                    budget.markCut();
                    mark(0, "", "[cut]");
                    return;
                }
                mark(0, "", budget.text(line));
            }
        }
    }

    private boolean isFull() {
        return links.size() >= MAX_LINKS || budget.isSpent();
    }

    /** Adds one exception, and returns all of its frames. */
    private StackTraceElement[] add(Throwable failure, int indent, String caption, StackTraceElement[] enclosing) {
        String type = failure.getClass().getName();
        budget.chargeValue(type.length());
        budget.chargeHeap(LINK_WEIGHT);
        String wholeMessage = ThrowableParts.message(failure);
        String wholeHeading = ThrowableParts.heading(failure, wholeMessage);
        String message = wholeMessage == null ? null : budget.text(wholeMessage);
        String heading = wholeHeading == null ? null : budget.text(wholeHeading);
        StackTraceElement[] frames = ThrowableParts.frames(failure);
        int shared = 0;
        while (shared < Math.min(frames.length, enclosing.length)
                && Objects.equals(frames[frames.length - 1 - shared], enclosing[enclosing.length - 1 - shared])) {
            shared++;
        }
        int shown = 0;
        for (; shown < frames.length - shared && frames[shown] != null && !budget.isSpent(); shown++) {
            charge(frames[shown]);
        }
        int cut = frames.length - shared - shown;
        if (cut > 0) {
            budget.markCut();
        }
        // A copy, so that the frames which are not shown can be collected.
        links.add(new CapturedThrowable(
                indent, caption, type, message, heading, Arrays.copyOf(frames, shown), cut, shared));
        return frames;
    }

    /** The names are usually shared with the JVM, but not in an exception that came from another process. */
    private void charge(StackTraceElement frame) {
        budget.chargeValue(frame.getClassName().length() + frame.getMethodName().length() + FRAME_BYTES);
        budget.chargeHeap(length(frame.getFileName())
                + length(frame.getModuleName())
                + length(frame.getModuleVersion())
                + length(frame.getClassLoaderName()));
    }

    private static long length(@Nullable String name) {
        return name == null ? 0 : name.length();
    }

    /** The heading is what Flintlog prints. The message is for the layouts of Logback and Log4j, which show it. */
    private void circular(Throwable failure, int indent, String caption) {
        String text = budget.mark("[circular reference: " + failure.getClass().getName() + "]");
        String message = ThrowableParts.message(failure);
        links.add(new CapturedThrowable(
                indent,
                caption,
                text,
                message == null ? null : budget.text(message),
                text,
                ThrowableParts.NO_FRAMES,
                0,
                0));
    }

    private void cut(int indent, int count, String what) {
        budget.markCut();
        mark(indent, "", "[cut " + count + " " + what + "]");
    }

    private void mark(int indent, String caption, String text) {
        links.add(CapturedThrowable.line(indent, caption, budget.mark(text), null));
    }
}
