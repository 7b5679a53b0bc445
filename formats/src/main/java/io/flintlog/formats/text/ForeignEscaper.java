package io.flintlog.formats.text;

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

        /** The fast copy does not stop at a slash. */
        @Override
        protected int putPlain(String text, int from, int length, byte[] bytes, int at) {
            return -1;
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
    protected int putPlain(String text, int from, int length, byte[] bytes, int at) {
        return PlainText.putJson(text, from, length, bytes, at);
    }

    static String hex(int control) {
        return "\\u" + HexFormat.of().withUpperCase().toHexDigits((char) control);
    }
}
