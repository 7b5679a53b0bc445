package io.flintlog.formats.text;

import io.flintlog.internal.dispatch.Templated;
import io.flintlog.internal.event.Levels;
import io.flintlog.internal.event.MessageText;
import io.flintlog.internal.event.Placeholders;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Fields;
import io.flintlog.spi.LogEvent;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Writes an event's message. A log statement is encoded once, with gaps for its arguments, so that an event costs only a
 * look-up, a few copies and its own values. Not thread-safe.
 */
public abstract class Statements {

    private static final int RETAINED_CHARS = 8 * 1024;

    private final SnippetTable table = new SnippetTable(SnippetTable.LARGE);
    private StringBuilder scratch = new StringBuilder();

    /** Writes a part of the message. */
    protected abstract void text(CharSequence text, int from, int to, ByteOutput out);

    /** Writes what comes before the message. It may depend on the level and the component, and on nothing else. */
    protected void before(LogEvent event, ByteOutput out) {}

    /** The same for what comes after it. */
    protected void after(LogEvent event, ByteOutput out) {}

    /** Whether what {@link #text} writes for this template may be copied in place of another call. */
    protected boolean canReplay(String template) {
        return true;
    }

    @SuppressWarnings("ReferenceEquality") // a message that is not the template itself was made for this event
    public final void write(LogEvent event, ByteOutput out) {
        Fields arguments = event instanceof Templated templated ? templated.arguments() : null;
        String template = event.template();
        int count = arguments == null ? 0 : arguments.size();
        Snippet statement = count > 0 || event.message() == template ? find(event, template, count, out) : null;
        if (statement == null) {
            writeWhole(event, out);
        } else if (arguments == null) {
            statement.write(out);
        } else if (!fill(statement, arguments, out)) {
            writeWhole(event, out);
        }
    }

    private void writeWhole(LogEvent event, ByteOutput out) {
        before(event, out);
        CharSequence message = event.message();
        text(message, 0, message.length(), out);
        after(event, out);
    }

    private @Nullable Snippet find(LogEvent event, String template, int arguments, ByteOutput out) {
        if (template.length() > SnippetTable.MAX_TEXT_LENGTH) {
            return null;
        }
        int variant = Levels.OFF * arguments + event.level().ordinal();
        Snippet known = table.find(template, event.component(), variant);
        return known != null ? known : learn(event, arguments, variant, out);
    }

    /** The output serves as scratch space. */
    private @Nullable Snippet learn(LogEvent event, int arguments, int variant, ByteOutput out) {
        String template = event.template();
        if (!table.admits(template, event.component(), variant)
                || (arguments > 0 && !hasPlainGaps(template, arguments))
                || !canReplay(template)) {
            return null;
        }
        int start = out.size();
        int[] gaps = arguments == 0 ? Snippet.NO_GAPS : new int[arguments];
        before(event, out);
        int from = 0;
        for (int i = 0; i < arguments; i++) {
            int placeholder = template.indexOf("{}", from);
            text(template, from, placeholder, out);
            gaps[i] = out.size() - start;
            from = placeholder + 2;
        }
        text(template, from, template.length(), out);
        after(event, out);
        byte[] bytes = Arrays.copyOfRange(out.array(), start, out.size());
        out.setSize(start);
        Snippet statement = new Snippet(template, event.component(), variant, bytes, gaps);
        table.add(statement);
        return statement;
    }

    private static boolean hasPlainGaps(String template, int arguments) {
        for (int at = template.indexOf("{}", 1); at > 0; at = template.indexOf("{}", at + 2)) {
            char before = template.charAt(at - 1);
            if (before == '\\' || Character.isHighSurrogate(before)) {
                return false;
            }
        }
        return Placeholders.count(template) == arguments;
    }

    /** False, with nothing written, if an argument ends in half of a surrogate pair, which the next part may complete. */
    private boolean fill(Snippet statement, Fields arguments, ByteOutput out) {
        int start = out.size();
        byte[] bytes = statement.bytes;
        int[] gaps = statement.gaps;
        int from = 0;
        for (int i = 0; i < gaps.length; i++) {
            out.write(bytes, from, gaps[i] - from);
            from = gaps[i];
            if (!argument(arguments, i, out)) {
                out.setSize(start);
                return false;
            }
        }
        out.write(bytes, from, bytes.length - from);
        return true;
    }

    private boolean argument(Fields arguments, int index, ByteOutput out) {
        Fields.Kind kind = arguments.kind(index);
        if (kind == Fields.Kind.TEXT || kind == Fields.Kind.DECIMAL) {
            CharSequence value = arguments.text(index);
            int length = value.length();
            text(value, 0, length, out);
            return length == 0 || !Character.isHighSurrogate(value.charAt(length - 1));
        }
        if (kind == Fields.Kind.LONG) {
            Digits.write(arguments.asLong(index), out);
        } else if (kind != Fields.Kind.DOUBLE || !writeShort(arguments.asDouble(index), out)) {
            print(arguments, index, out);
        }
        return true;
    }

    /** Outside this range, Java prints an exponent. */
    private static boolean writeShort(double value, ByteOutput out) {
        return value > 0 && value < 1e7 && Decimals.writeShort(value, out);
    }

    private void print(Fields arguments, int index, ByteOutput out) {
        scratch.setLength(0);
        MessageText.value(scratch, arguments, index);
        text(scratch, 0, scratch.length(), out);
        if (scratch.capacity() > RETAINED_CHARS) {
            scratch = new StringBuilder();
        }
    }
}
