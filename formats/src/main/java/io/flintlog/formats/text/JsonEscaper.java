package io.flintlog.formats.text;

import org.jspecify.annotations.Nullable;

/** Also escapes what is legal in JSON but splits a line for some readers, or drives a terminal. */
final class JsonEscaper extends Escaper {
    @Override
    protected @Nullable String replacement(int codePoint) {
        if (codePoint == '"' || codePoint == '\\') {
            return "\\" + (char) codePoint;
        }
        return isControl(codePoint) ? backslashed(codePoint) : null;
    }

    @Override
    protected int putPlain(String text, int from, int length, byte[] bytes, int at) {
        return PlainText.putJson(text, from, length, bytes, at);
    }
}
