package io.flintlog.formats.pattern;

import io.flintlog.formats.text.Piece;
import io.flintlog.internal.dispatch.EventParts;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Fields;
import io.flintlog.spi.LogEvent;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The MDC or the key-values, as a list of {@code key=value}. */
final class FieldsSegment extends Segment {
    private static final Piece MASK = new Piece("XXX");

    private final FieldSource source;
    private final @Nullable KeyOrder order;
    private final Piece separator;
    private final Piece opening;
    private final Piece closing;
    private final Set<String> masked;
    private final UserText text;

    private FieldsSegment(
            FieldSource source,
            @Nullable KeyOrder order,
            String separator,
            String quote,
            Set<String> masked,
            UserText text) {
        super(Input.EVENT);
        this.source = source;
        this.order = order;
        this.separator = new Piece(separator);
        this.opening = new Piece("=".concat(quote));
        this.closing = new Piece(quote);
        this.masked = masked;
        this.text = text;
    }

    static Segment logbackContext(boolean inHashOrder, UserText text) {
        return new FieldsSegment(
                FieldSource.Part.CONTEXT, inHashOrder ? new KeyOrder(false) : null, ", ", "", Set.of(), text);
    }

    static Segment logbackKeyValues(String quote, Set<String> masked, UserText text) {
        return new FieldsSegment(FieldSource.Part.KEY_VALUES, null, " ", quote, masked, text);
    }

    static Segment sorted(FieldSource source, UserText text) {
        return new FieldsSegment(source, new KeyOrder(true), ", ", "", Set.of(), text);
    }

    /** Those of these keys that the MDC has, in this order. */
    static Segment chosen(FieldSource source, List<String> keys, UserText text) {
        return new Chosen(source, keys, text);
    }

    @Override
    void write(LogEvent event, ByteOutput out) {
        Fields fields = source.of(event);
        int[] indexes = order == null || fields.size() < 2 ? null : order.of(fields);
        int start = out.size();
        for (int i = 0; i < fields.size(); i++) {
            int index = indexes == null ? i : indexes[i];
            // To Logback, those of the Logstash encoder are arguments and markers.
            if (!source.hasContext()
                    && event instanceof EventParts parts
                    && parts.encoderKeys().contains(fields.key(index))) {
                continue;
            }
            if (out.size() > start) {
                separator.write(out);
            }
            text.write(fields.key(index), out);
            opening.write(out);
            if (!masked.isEmpty() && masked.contains(fields.key(index))) {
                MASK.write(out);
            } else {
                text.write(fields, index, out);
            }
            closing.write(out);
        }
    }

    private static final class Chosen extends Segment {
        private final Piece[] labels;
        private final FieldValue[] values;

        Chosen(FieldSource source, List<String> keys, UserText text) {
            super(Input.EVENT);
            labels = new Piece[keys.size()];
            values = new FieldValue[keys.size()];
            for (int i = 0; i < labels.length; i++) {
                labels[i] = new Piece(keys.get(i) + "=");
                values[i] = new FieldValue(source, keys.get(i), "", text);
            }
        }

        @Override
        void write(LogEvent event, ByteOutput out) {
            int start = out.size();
            for (int i = 0; i < labels.length; i++) {
                int before = out.size();
                if (before > start) {
                    out.write(',');
                    out.write(' ');
                }
                labels[i].write(out);
                if (!values[i].writeIfPresent(event, out)) {
                    out.setSize(before);
                }
            }
        }
    }
}
