package io.flintlog.internal.event;

import io.flintlog.spi.Fields;
import java.util.Arrays;

/** Fills the arguments into a message. */
public final class MessageText {
    private MessageText() {}

    public static void fill(StringBuilder out, String template, Fields arguments, boolean showSurplus) {
        int next = 0;
        int from = 0;
        for (int at = template.indexOf("{}"); at >= 0 && next < arguments.size(); at = template.indexOf("{}", from)) {
            boolean backslash = at > from && template.charAt(at - 1) == '\\';
            out.append(template, from, backslash ? at - 1 : at);
            if (Placeholders.isEscaped(template, at)) {
                out.append("{}");
            } else {
                value(out, arguments, next++);
            }
            from = at + 2;
        }
        out.append(template, from, template.length());
        if (showSurplus && next < arguments.size()) {
            items(out.append(" ["), arguments, next, false).append(']');
        }
    }

    /** Appends one value as Java would print it. */
    public static StringBuilder value(StringBuilder out, Fields values, int index) {
        return switch (values.kind(index)) {
            case NULL -> out.append("null");
            case BOOLEAN -> out.append(values.asBoolean(index));
            case LONG -> out.append(values.asLong(index));
            case DOUBLE -> decimal(out, values.asDouble(index));
            case DECIMAL, TEXT -> out.append(values.text(index));
            case BYTES -> out.append(Arrays.toString(values.bytes(index)));
            case LIST -> items(out.append('['), values.nested(index), 0, false).append(']');
            case MAP -> map(out, values.nested(index));
        };
    }

    /** A frozen value as Java would print it. */
    public static String of(Field field) {
        if (field.value instanceof String text) {
            return text;
        }
        FieldList one = new FieldList(Fields.Kind.LIST);
        one.add(field);
        return value(new StringBuilder(), one, 0).toString();
    }

    private static StringBuilder map(StringBuilder out, Fields map) {
        return map instanceof FieldList list && list.isEntry()
                ? items(out, map, 0, true)
                : items(out.append('{'), map, 0, true).append('}');
    }

    /** A fast path for up to three decimals: Java's own conversion costs as much as the rest of the event. */
    private static StringBuilder decimal(StringBuilder out, double value) {
        long thousandths = (long) (value * 1000 + 0.5);
        if (thousandths <= 0 || value >= 1e7 || thousandths / 1000.0 != value) {
            return out.append(value);
        }
        int fraction = (int) (thousandths % 1000);
        out.append(thousandths / 1000).append('.').append((char) ('0' + fraction / 100));
        if (fraction % 100 != 0) {
            out.append((char) ('0' + fraction / 10 % 10));
        }
        return fraction % 10 == 0 ? out : out.append((char) ('0' + fraction % 10));
    }

    private static StringBuilder items(StringBuilder out, Fields values, int first, boolean keyed) {
        for (int i = first; i < values.size(); i++) {
            if (i > first) {
                out.append(", ");
            }
            if (keyed) {
                out.append(values.key(i)).append('=');
            }
            value(out, values, i);
        }
        return out;
    }
}
