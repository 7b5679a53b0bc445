package io.flintlog.formats.text;

import io.flintlog.internal.dispatch.Templated;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.LogEvent;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Remembers what a format wrote for text that keeps coming back, such as a thread's name. Not thread-safe. */
public final class Snippets {

    private final SnippetTable table = new SnippetTable(SnippetTable.SMALL);

    /** Appends what was remembered for the event's level, component and message; false if nothing was. */
    public boolean replay(LogEvent event, ByteOutput out) {
        return isConstant(event)
                && replay(event.template(), event.component(), event.level().ordinal(), out);
    }

    /** Offers the output from the offset on, after {@code replay} has failed. */
    public void remember(LogEvent event, ByteOutput out, int from) {
        if (isConstant(event)) {
            remember(event.template(), event.component(), event.level().ordinal(), out, from);
        }
    }

    /** A message that had arguments filled in is new each time. */
    @SuppressWarnings("ReferenceEquality")
    private static boolean isConstant(LogEvent event) {
        return !(event instanceof Templated templated && templated.arguments() != null)
                && event.message() == event.template();
    }

    /** Appends what was remembered for one text; false if nothing was. */
    public boolean replay(String text, ByteOutput out) {
        return replay(text, null, 0, out);
    }

    public void remember(String text, ByteOutput out, int from) {
        remember(text, null, 0, out, from);
    }

    /** Appends what was remembered for a call site; false if nothing was. */
    public boolean replay(StackTraceElement caller, ByteOutput out) {
        return replay(FlatValues.fileOf(caller), null, caller.getLineNumber(), out);
    }

    public void remember(StackTraceElement caller, ByteOutput out, int from) {
        remember(FlatValues.fileOf(caller), null, caller.getLineNumber(), out, from);
    }

    private boolean replay(String text, @Nullable String component, int variant, ByteOutput out) {
        Snippet known = text.length() <= SnippetTable.MAX_TEXT_LENGTH ? table.find(text, component, variant) : null;
        if (known != null) {
            known.write(out);
        }
        return known != null;
    }

    private void remember(String text, @Nullable String component, int variant, ByteOutput out, int from) {
        if (text.length() <= SnippetTable.MAX_TEXT_LENGTH && table.admits(text, component, variant)) {
            byte[] bytes = Arrays.copyOfRange(out.array(), from, out.size());
            table.add(new Snippet(text, component, variant, bytes, Snippet.NO_GAPS));
        }
    }
}
