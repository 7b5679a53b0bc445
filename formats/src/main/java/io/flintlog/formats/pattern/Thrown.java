package io.flintlog.formats.pattern;

import io.flintlog.internal.dispatch.EventParts;
import io.flintlog.internal.event.CapturedThrowable;
import io.flintlog.spi.Failure;
import io.flintlog.spi.LogEvent;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An exception with its cause and its suppressed exceptions: the tree behind the flat list that an event holds. */
public final class Thrown {
    static final String CAUSED_BY = "Caused by: ";
    static final String SUPPRESSED = "Suppressed: ";
    static final String NEXT = "Next exception: ";
    private static final String CIRCULAR = "[circular reference: ";

    private final CapturedThrowable link;
    private final @Nullable Thrown enclosing;
    private final List<Thrown> suppressed = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private @Nullable Thrown cause;
    private int shared;

    /** For a circular reference, the exception that it stands for. */
    private @Nullable Thrown original;

    /** Set on the top exception. */
    private boolean hasReferences;

    private Thrown(CapturedThrowable link, @Nullable Thrown enclosing) {
        this.link = link;
        this.enclosing = enclosing;
        this.shared = link.sharedFrames();
    }

    /** The tree of an event's exception. */
    public static Thrown of(LogEvent event, Failure failure) {
        List<CapturedThrowable> links = event instanceof EventParts parts ? parts.failureLinks() : null;
        // An exception that came as text has its frames in a second link.
        boolean isText = links == null
                || (links.size() == 2
                        && links.get(0).frames().length == 0
                        && links.get(1).caption().isEmpty()
                        && links.get(1).indent() == 0);
        return treeOf(links == null || isText ? StackText.parse(failure) : links);
    }

    private static Thrown treeOf(List<CapturedThrowable> links) {
        Thrown top = new Thrown(links.get(0), null);
        // The latest exception at each indent.
        List<Thrown> open = new ArrayList<>(List.of(top));
        List<Thrown> all = new ArrayList<>(open);
        for (CapturedThrowable link : links.subList(1, links.size())) {
            boolean isNested = link.indent() > 0 && !link.caption().equals(CAUSED_BY);
            int depth = Math.min(link.indent() - (isNested ? 1 : 0), open.size() - 1);
            Thrown owner = open.get(depth);
            if (link.caption().isEmpty()) {
                // Other such lines come from an overridden printStackTrace(), which neither library calls.
                if (link.type().startsWith("[cut ")) {
                    owner.notes.add(link.type());
                }
                continue;
            }
            Thrown next = new Thrown(link, owner);
            if (next.isCircular()) {
                next.original = next.findIn(all);
                top.hasReferences = true;
            }
            all.add(next);
            if (!isNested) {
                owner.cause = next;
            } else if (link.caption().equals(SUPPRESSED)) {
                // The next exceptions of an SQL chain stay out of the tree, as neither library prints them.
                owner.suppressed.add(next);
            }
            open.subList(isNested ? depth + 1 : depth, open.size()).clear();
            open.add(next);
        }
        return top;
    }

    private @Nullable Thrown findIn(List<Thrown> earlier) {
        for (Thrown other : earlier) {
            if (other.type().equals(type()) && Objects.equals(other.message(), message())) {
                return other;
            }
        }
        return null;
    }

    /**
     * The tree as a library sees it that visits causes before suppressed exceptions. It differs if an exception is both:
     * Java prints it in full as the suppressed one, and Logback as the cause.
     *
     * @param recounts whether shared frames are counted against the new enclosing exception
     */
    public Thrown causesFirst(boolean recounts) {
        return hasReferences ? copy(null, recounts, new HashSet<>()) : this;
    }

    private Thrown copy(@Nullable Thrown parent, boolean recounts, Set<Thrown> seen) {
        Thrown source = original != null ? original : this;
        if (!seen.add(source)) {
            Thrown reference = new Thrown(CapturedThrowable.line(0, "", CIRCULAR + type() + "]", message()), null);
            reference.original = source;
            return reference;
        }
        Thrown copy = new Thrown(source.link, source.enclosing);
        if (recounts && parent != null) {
            copy.shared = source.framesSharedWith(parent);
        }
        copy.notes.addAll(source.notes);
        copy.cause = source.cause == null ? null : source.cause.copy(copy, recounts, seen);
        for (Thrown other : source.suppressed) {
            copy.suppressed.add(other.copy(copy, recounts, seen));
        }
        return copy;
    }

    private int framesSharedWith(Thrown other) {
        int count = 0;
        while (count < Math.min(depth(), other.depth())
                && Objects.equals(frame(depth() - 1 - count), other.frame(other.depth() - 1 - count))) {
            count++;
        }
        return count;
    }

    /** Whether this stands for an exception that is printed elsewhere in the trace. */
    public boolean isCircular() {
        return link.type().startsWith(CIRCULAR);
    }

    /** The name of its class. */
    public String type() {
        String type = link.type();
        return isCircular() ? type.substring(CIRCULAR.length(), type.length() - 1) : type;
    }

    /** Its message. */
    public @Nullable String message() {
        return link.message();
    }

    /** What an overridden {@code toString()} gave, if it is not the usual "type: message". */
    public @Nullable String heading() {
        return isCircular() ? null : link.heading();
    }

    /** What its {@code toString()} gave. */
    public String firstLine() {
        String heading = isCircular() && original != null ? original.heading() : heading();
        return heading != null ? heading : message() == null ? type() : type() + ": " + message();
    }

    /** Its cause. */
    public @Nullable Thrown cause() {
        return cause;
    }

    /** Its suppressed exceptions. */
    public List<Thrown> suppressed() {
        return suppressed;
    }

    /** Lines that say what the limits have cut after this exception. */
    public List<String> notes() {
        return notes;
    }

    /** The number of frames, with those that were cut and those that are shared. */
    public int depth() {
        return link.frames().length + link.cutFrames() + link.sharedFrames();
    }

    /** The number of last frames that the enclosing exception has too. */
    public int sharedFrames() {
        return shared;
    }

    /** The number of frames in a row, from this one on, that the limits have cut. */
    int cutFrom(int index) {
        int end = index;
        while (end < depth() && frame(end) == null) {
            end++;
        }
        return end - index;
    }

    /** Null for a frame that the limits have cut. */
    public @Nullable StackTraceElement frame(int index) {
        if (index < link.frames().length) {
            return link.frames()[index];
        }
        int fromEnd = depth() - index;
        return fromEnd > link.sharedFrames() || enclosing == null || fromEnd > enclosing.depth()
                ? null
                : enclosing.frame(enclosing.depth() - fromEnd);
    }
}
