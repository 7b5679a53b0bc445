package io.flintlog.formats.pattern;

import io.flintlog.formats.text.Piece;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.LogEvent;
import java.util.List;

/** Spring Boot's {@code %correlationId}: {@code [traceId-spanId] }, or as many spaces in the brackets. */
final class CorrelationId extends Segment {
    private static final List<String> DEFAULT = List.of("traceId(32)", "spanId(16)");

    private final FieldValue[] values;
    private final Width[] widths;
    private final Piece blank;

    /** Each part is a key of the MDC with its width in parentheses. */
    CorrelationId(List<String> options, UserText text, boolean isLog4j) {
        super(Input.EVENT);
        List<String> parts = options.isEmpty() ? DEFAULT : options;
        values = new FieldValue[parts.size()];
        widths = new Width[parts.size()];
        int length = parts.size() - 1;
        for (int i = 0; i < values.length; i++) {
            String part = parts.get(i).trim();
            int open = part.lastIndexOf('(');
            Integer width = open > 0 && part.endsWith(")")
                    ? PatternCompiler.number(part.substring(open + 1, part.length() - 1))
                    : null;
            if (width == null || width < 0 || width > Width.MAX_PADDING) {
                throw new IllegalArgumentException(part + " is not a key with a width, such as traceId(32)");
            }
            values[i] = new FieldValue(
                    isLog4j ? new Log4jContext() : FieldSource.Part.CONTEXT, part.substring(0, open), "", text);
            widths[i] = new Width(width, Integer.MAX_VALUE, true, false, false);
            length += width;
        }
        blank = new Piece("[" + " ".repeat(length) + "] ");
    }

    @Override
    void write(LogEvent event, ByteOutput out) {
        int start = out.size();
        boolean hasAny = false;
        for (int i = 0; i < values.length; i++) {
            out.write(i == 0 ? '[' : '-');
            int from = out.size();
            values[i].write(event, out);
            hasAny |= out.size() > from;
            widths[i].apply(out, from);
        }
        if (hasAny) {
            out.write(']');
            out.write(' ');
        } else {
            out.setSize(start);
            blank.write(out);
        }
    }
}
