package io.flintlog.network.kafka;

import io.flintlog.formats.text.Escaper;
import io.flintlog.formats.text.FlatValues;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Fields;
import io.flintlog.spi.Format;
import io.flintlog.spi.LogEvent;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A Kafka record: the key's length in four bytes, or -1 for none, then the key, then the value in any format. */
final class KeyedFormat implements Format {
    private final @Nullable String keyField;
    private final Format value;

    KeyedFormat(@Nullable String keyField, Format value) {
        this.keyField = keyField;
        this.value = value;
    }

    @Override
    public void encode(LogEvent event, ByteOutput out) {
        int start = out.size();
        out.reserve(Integer.BYTES);
        out.setSize(start + Integer.BYTES);
        int length = writeKey(event, out) ? out.size() - start - Integer.BYTES : -1;
        for (int i = 0; i < Integer.BYTES; i++) {
            out.array()[start + i] = (byte) (length >> (24 - 8 * i));
        }
        value.encode(event, out);
    }

    private boolean writeKey(LogEvent event, ByteOutput out) {
        if (keyField == null) {
            return false;
        }
        Fields fields = event.fields();
        int index = fields.indexOf(keyField);
        if (index >= 0 && fields.kind(index) != Fields.Kind.NULL) {
            FlatValues.write(fields, index, Escaper.NONE, out);
            return true;
        }
        String builtIn = switch (keyField) {
            case "component" -> event.component();
            case "thread" -> event.threadName();
            case "trace_id" -> event.traceId();
            default -> null;
        };
        if (builtIn != null) {
            out.utf8(builtIn);
        }
        return builtIn != null;
    }

    static byte @Nullable [] key(byte[] bytes, int start) {
        int length = ByteBuffer.wrap(bytes).getInt(start);
        return length < 0 ? null : Arrays.copyOfRange(bytes, start + Integer.BYTES, start + Integer.BYTES + length);
    }

    static byte[] value(byte[] bytes, int start, int length) {
        return Arrays.copyOfRange(
                bytes,
                start + Integer.BYTES + Math.max(0, ByteBuffer.wrap(bytes).getInt(start)),
                start + length);
    }
}
