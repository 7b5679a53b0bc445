package io.flintlog.formats.pattern;

import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.LogEvent;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** {@code %encode}: escapes the body's output for a markup language. */
final class Encode extends Segment {
    /** The first is the default. */
    enum Target {
        HTML,
        XML,
        JSON,
        CRLF
    }

    private final Segment body;
    private final Target target;
    private final DecodedText decoded;

    Encode(Segment body, Target target, UserText text) {
        super(body.input);
        this.body = body;
        this.target = target;
        this.decoded = new DecodedText(text);
    }

    @Override
    void write(LogEvent event, ByteOutput out) {
        int start = out.size();
        body.write(event, out);
        CharSequence chars = decoded.read(out, start);
        out.setSize(start);
        int done = 0;
        for (int i = 0; i < chars.length(); i++) {
            String replacement = replacement(chars.charAt(i));
            if (replacement != null) {
                decoded.write(done, i, out);
                out.utf8(replacement);
                done = i + 1;
            }
        }
        decoded.write(done, chars.length(), out);
    }

    private @Nullable String replacement(char c) {
        return switch (target) {
            case HTML -> c == '/' ? "&#x2F;" : c == '\r' || c == '\n' ? lineBreak(c) : entity(c);
            case XML -> isForbiddenInXml(c) ? "\uFFFD" : entity(c);
            case JSON -> json(c);
            case CRLF -> lineBreak(c);
        };
    }

    private static boolean isForbiddenInXml(char c) {
        return (c < ' ' && c != '\t' && c != '\n' && c != '\r') || c >= 0xFFFE;
    }

    private static @Nullable String lineBreak(char c) {
        return c == '\n' ? "\\n" : c == '\r' ? "\\r" : null;
    }

    private static @Nullable String entity(char c) {
        return switch (c) {
            case '&' -> "&amp;";
            case '<' -> "&lt;";
            case '>' -> "&gt;";
            case '"' -> "&quot;";
            case '\'' -> "&apos;";
            default -> null;
        };
    }

    private static @Nullable String json(char c) {
        return switch (c) {
            case '"' -> "\\\"";
            case '\\' -> "\\\\";
            case '\b' -> "\\b";
            case '\f' -> "\\f";
            case '\t' -> "\\t";
            case '\n', '\r' -> lineBreak(c);
            default ->
                Character.isISOControl(c)
                        ? "\\u" + Integer.toHexString(0x10000 | c).substring(1).toUpperCase(Locale.ROOT)
                        : null;
        };
    }
}
