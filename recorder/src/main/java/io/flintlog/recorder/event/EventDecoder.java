package io.flintlog.recorder.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flintlog.Level;
import io.flintlog.recorder.event.EventEncoder.Tag;
import io.flintlog.spi.Failure;
import io.flintlog.spi.LogEvent;
import java.math.BigDecimal;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads what {@link EventEncoder} wrote. Nothing is allocated for a size that the bytes at hand cannot fill. */
public final class EventDecoder {
    /** Above the largest {@code limit.depth}. */
    private static final int MAX_DEPTH = 512;

    /** Reading a number takes quadratic time, and the engine keeps none this long. */
    private static final int MAX_DIGITS = 20_000;

    private static final Level[] LEVELS = Level.values();
    private static final Tag[] TAGS = Tag.values();

    private final ByteBuffer in;

    private EventDecoder(ByteBuffer in) {
        this.in = in;
    }

    /** Null if the bytes are no event. */
    public static @Nullable LogEvent decode(byte[] bytes, int offset, int length) {
        try {
            return new EventDecoder(ByteBuffer.wrap(bytes, offset, length)).event();
        } catch (BufferUnderflowException | IllegalArgumentException | IndexOutOfBoundsException malformed) {
            return null;
        }
    }

    private LogEvent event() {
        long seq = number();
        long nanos = number();
        long threadId = number();
        String thread = text();
        Level level = LEVELS[in.get()];
        String component = text();
        String message = text();
        int flags = in.get();
        String template = (flags & EventEncoder.HAS_TEMPLATE) != 0 ? text() : message;
        StackTraceElement caller = (flags & EventEncoder.HAS_CALLER) != 0 ? caller() : null;
        String traceId = (flags & EventEncoder.HAS_TRACE) != 0 ? text() : null;
        String spanId = (flags & EventEncoder.HAS_SPAN) != 0 ? text() : null;
        Failure error =
                (flags & EventEncoder.HAS_ERROR) != 0 ? error((flags & EventEncoder.HAS_ERROR_MESSAGE) != 0) : null;
        return new StoredEvent(
                nanos,
                seq,
                level,
                component,
                message,
                template,
                thread,
                threadId,
                caller,
                traceId,
                spanId,
                error,
                items(true, 0));
    }

    private StackTraceElement caller() {
        String type = text();
        String method = text();
        String file = text();
        return new StackTraceElement(type, method, file.isEmpty() ? null : file, (int) (number() - 2));
    }

    private Failure error(boolean hasMessage) {
        String type = text();
        String stack = text();
        return new StoredEvent.StoredFailure(type, hasMessage ? text() : null, stack);
    }

    private StoredFields items(boolean keyed, int depth) {
        Objects.checkIndex(depth, MAX_DEPTH);
        StoredFields items = new StoredFields(keyed);
        for (int count = size(); count > 0; count--) {
            items.add(keyed ? text() : "", value(depth));
        }
        return items;
    }

    private @Nullable Object value(int depth) {
        return switch (TAGS[in.get()]) {
            case NULL -> null;
            case FALSE -> false;
            case TRUE -> true;
            case LONG -> unzigzag(number());
            case DOUBLE -> Double.longBitsToDouble(Long.reverseBytes(number()));
            case DECIMAL -> decimal(text());
            case TEXT -> text();
            case BYTES -> bytes();
            case LIST -> items(false, depth + 1);
            case MAP -> items(true, depth + 1);
        };
    }

    private static long unzigzag(long value) {
        return (value >>> 1) ^ -(value & 1);
    }

    private static Object decimal(String digits) {
        return digits.length() > MAX_DIGITS ? digits : new BigDecimal(digits);
    }

    private byte[] bytes() {
        byte[] bytes = new byte[size()];
        in.get(bytes);
        return bytes;
    }

    private int size() {
        return (int) Objects.checkIndex(number(), in.remaining() + 1L);
    }

    private String text() {
        int start = in.position();
        byte next;
        do {
            next = in.get();
        } while (next != (byte) EventEncoder.END_OF_TEXT);
        return new String(in.array(), in.arrayOffset() + start, in.position() - 1 - start, UTF_8);
    }

    private long number() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = in.get();
            value |= (next & 0x7FL) << Objects.checkIndex(shift, Long.SIZE);
            if (next >= 0) {
                return value;
            }
        }
    }
}
