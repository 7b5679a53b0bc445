package io.flintlog.recorder.event;

import io.flintlog.formats.text.Escaper;
import io.flintlog.formats.text.FieldNames;
import io.flintlog.formats.text.JsonNames;
import io.flintlog.formats.text.Snippets;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Failure;
import io.flintlog.spi.Fields;
import io.flintlog.spi.Format;
import io.flintlog.spi.LogEvent;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The binary form of an event, version 1. A number is a varint, and text is UTF-8 ended by the byte FF, which UTF-8 never
 * has.
 *
 * <pre>
 * seq, time in ns, thread id, thread, level (one byte), component, message,
 * a byte of flags for the parts that follow: template | class, method, file, line + 2 | trace id | span id | type, stack |
 * the error's message; then the number of fields, and for each its key and its value
 * value: the {@link Tag} in one byte, then a zigzag number, the bits of a double, text, a length and bytes, or a count and items
 * </pre>
 */
public final class EventEncoder implements Format {
    /** Stored by ordinal, so the order is fixed for good. */
    enum Tag {
        NULL,
        FALSE,
        TRUE,
        LONG,
        DOUBLE,
        DECIMAL,
        TEXT,
        BYTES,
        LIST,
        MAP
    }

    static final int END_OF_TEXT = 0xFF;
    static final int HAS_TEMPLATE = 1;
    static final int HAS_CALLER = 2;
    static final int HAS_TRACE = 4;
    static final int HAS_SPAN = 8;
    static final int HAS_ERROR = 16;
    static final int HAS_ERROR_MESSAGE = 32;

    private final Snippets statements = new Snippets();
    private final Snippets threads = new Snippets();
    private final FieldNames names = new JsonNames(Set.of()) {
        @Override
        protected void frame(String name, ByteOutput out) {
            text(name, out);
        }
    };

    @Override
    public void encode(LogEvent event, ByteOutput out) {
        number(event.seq(), out);
        number(event.epochNanos(), out);
        number(event.threadId(), out);
        String thread = event.threadName();
        int start = out.size();
        if (!threads.replay(thread, out)) {
            text(thread, out);
            threads.remember(thread, out, start);
        }
        start = out.size();
        if (!statements.replay(event, out)) {
            out.write(event.level().ordinal());
            text(Objects.requireNonNullElse(event.component(), ""), out);
            text(event.message(), out);
            statements.remember(event, out, start);
        }
        optionalParts(event, out);
        Fields fields = event.fields();
        number(fields.size(), out);
        names.startEvent();
        for (int i = 0; i < fields.size(); i++) {
            names.write(fields.key(i), out);
            value(fields, i, out);
        }
    }

    private static void optionalParts(LogEvent event, ByteOutput out) {
        int flagsAt = out.size();
        out.write(0);
        int flags = optional(
                event.message() instanceof String message && message.equals(event.template()) ? null : event.template(),
                HAS_TEMPLATE,
                out);
        StackTraceElement caller = event.caller();
        if (caller != null) {
            flags |= optional(caller.getClassName(), HAS_CALLER, out);
            text(caller.getMethodName(), out);
            text(Objects.requireNonNullElse(caller.getFileName(), ""), out);
            number(Math.max(0, caller.getLineNumber() + 2L), out);
        }
        flags |= optional(event.traceId(), HAS_TRACE, out) | optional(event.spanId(), HAS_SPAN, out);
        Failure error = event.error();
        if (error != null) {
            flags |= optional(error.type(), HAS_ERROR, out);
            text(error.stack(), out);
            flags |= optional(error.message(), HAS_ERROR_MESSAGE, out);
        }
        out.array()[flagsAt] = (byte) flags;
    }

    private static int optional(@Nullable CharSequence text, int flag, ByteOutput out) {
        if (text == null) {
            return 0;
        }
        text(text, out);
        return flag;
    }

    private static void value(Fields fields, int index, ByteOutput out) {
        switch (fields.kind(index)) {
            case NULL -> out.write(Tag.NULL.ordinal());
            case BOOLEAN -> out.write((fields.asBoolean(index) ? Tag.TRUE : Tag.FALSE).ordinal());
            case LONG -> tagged(Tag.LONG, (fields.asLong(index) << 1) ^ (fields.asLong(index) >> 63), out);
            // With its bytes reversed, a round double is a short varint.
            case DOUBLE ->
                tagged(Tag.DOUBLE, Long.reverseBytes(Double.doubleToRawLongBits(fields.asDouble(index))), out);
            case DECIMAL -> tagged(Tag.DECIMAL, fields.text(index), out);
            case TEXT -> tagged(Tag.TEXT, fields.text(index), out);
            case BYTES -> {
                tagged(Tag.BYTES, fields.bytes(index).length, out);
                out.write(fields.bytes(index));
            }
            case LIST -> nested(Tag.LIST, fields.nested(index), out);
            case MAP -> nested(Tag.MAP, fields.nested(index), out);
        }
    }

    private static void nested(Tag tag, Fields items, ByteOutput out) {
        tagged(tag, items.size(), out);
        for (int i = 0; i < items.size(); i++) {
            if (tag == Tag.MAP) {
                text(items.key(i), out);
            }
            value(items, i, out);
        }
    }

    private static void tagged(Tag tag, long number, ByteOutput out) {
        out.write(tag.ordinal());
        number(number, out);
    }

    private static void tagged(Tag tag, CharSequence text, ByteOutput out) {
        out.write(tag.ordinal());
        text(text, out);
    }

    private static void text(CharSequence text, ByteOutput out) {
        Escaper.NONE.write(text, out);
        out.write(END_OF_TEXT);
    }

    private static void number(long value, ByteOutput out) {
        byte[] bytes = out.reserve(10);
        int at = out.size();
        long rest = value;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            bytes[at++] = (byte) (rest | 0x80);
        }
        bytes[at] = (byte) rest;
        out.setSize(at + 1);
    }
}
