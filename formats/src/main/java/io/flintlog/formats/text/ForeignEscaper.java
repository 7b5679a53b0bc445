package io.flintlog.formats.text;

import io.flintlog.spi.ByteOutput;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** JSON's escapes as other libraries write them: with upper-case hex digits, and for fewer characters than ours. */
public abstract class ForeignEscaper extends Escaper {
    /** Only what JSON demands. Log4j does the same. */
    public static final Escaper JACKSON = new ForeignEscaper() {};

    /** Also DEL and the controls after it. */
    public static final Escaper BOOT = new ForeignEscaper() {
        @Override
        protected @Nullable String replacement(int c) {
            return c >= DEL && Character.isISOControl(c) ? hex(c) : super.replacement(c);
        }
    };

    /** Also the slash. */
    public static final Escaper LOGBACK = new ForeignEscaper() {
        @Override
        protected @Nullable String replacement(int c) {
            return c == '/' ? "\\/" : super.replacement(c);
        }

        @Override
        protected int copyPlain(String text, int from, int to, ByteOutput out) {
            return copyByTable(text, from, to, out);
        }
    };

    private static final int DEL = 0x7F;

    private ForeignEscaper() {}

    @Override
    protected @Nullable String replacement(int c) {
        return switch (c) {
            case '"' -> "\\\"";
            case '\\' -> "\\\\";
            case '\b' -> "\\b";
            case '\f' -> "\\f";
            case '\n', '\r', '\t' -> backslashed(c);
            // The fast copy stops at DEL, so it must stand for itself.
            case DEL -> "\177";
            default -> c < ' ' ? hex(c) : null;
        };
    }

    @Override
    protected int copyPlain(String text, int from, int to, ByteOutput out) {
        return Json.ESCAPER.copyPlain(text, from, to, out);
    }

    final int copyByTable(String text, int from, int to, ByteOutput out) {
        return super.copyPlain(text, from, to, out);
    }

    static String hex(int control) {
        return "\\u" + HexFormat.of().withUpperCase().toHexDigits((char) control);
    }
}
