package io.flintlog.formats.text;

import io.flintlog.internal.dispatch.Templated;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Fields;
import io.flintlog.spi.LogEvent;
import org.jspecify.annotations.Nullable;

/** Writes a message that has arguments as a JSON string, from the pieces of its template. Not thread-safe. */
public class JsonMessages {
    private static final int SLOTS = 512;
    private static final int MAX_TEMPLATE_LENGTH = 256;
    private static final Piece[] UNUSABLE = {};

    private final @Nullable String[] templates = new String[SLOTS];
    private final @Nullable Piece[][] pieces = new Piece[SLOTS][];

    protected Escaper escaper() {
        return Json.ESCAPER;
    }

    /** False, with nothing written, for any but the usual case. */
    public final boolean write(LogEvent event, ByteOutput out) {
        Fields arguments = event instanceof Templated templated ? templated.arguments() : null;
        Piece[] parts = arguments == null ? UNUSABLE : piecesOf(event.template());
        if (arguments == null || parts.length != arguments.size() + 1) {
            return false;
        }
        int start = out.size();
        for (int i = 0; i < arguments.size(); i++) {
            parts[i].write(out);
            if (!writeValue(arguments, i, out)) {
                out.setSize(start);
                return false;
            }
        }
        parts[arguments.size()].write(out);
        return true;
    }

    private boolean writeValue(Fields arguments, int index, ByteOutput out) {
        switch (arguments.kind(index)) {
            case TEXT -> escaper().write(arguments.text(index), out);
            case LONG, BOOLEAN, NULL -> Json.value(arguments, index, out);
            case DOUBLE -> {
                // Outside this range, Java prints an exponent.
                double value = arguments.asDouble(index);
                return value > 0 && value < 1e7 && Decimals.writeShort(value, out);
            }
            default -> {
                return false;
            }
        }
        return true;
    }

    /** A template is split when it comes a second time, so one that is new each time costs nothing. */
    @SuppressWarnings("ReferenceEquality")
    private Piece[] piecesOf(String template) {
        if (template.length() > MAX_TEMPLATE_LENGTH) {
            return UNUSABLE;
        }
        int slot = template.hashCode() & (SLOTS - 1);
        if (templates[slot] != template) {
            templates[slot] = template;
            pieces[slot] = null;
            return UNUSABLE;
        }
        Piece[] known = pieces[slot];
        if (known == null) {
            known = template.contains("\\{}") ? UNUSABLE : split(template);
            pieces[slot] = known;
        }
        return known;
    }

    /** Escaping leaves the placeholders as they are. */
    private Piece[] split(String template) {
        ByteOutput quoted = new ByteOutput();
        quoted.write('"');
        escaper().write(template, quoted);
        quoted.write('"');
        String[] parts = quoted.toString().split("\\{}", -1);
        Piece[] split = new Piece[parts.length];
        for (int i = 0; i < parts.length; i++) {
            split[i] = new Piece(parts[i]);
        }
        return split;
    }
}
