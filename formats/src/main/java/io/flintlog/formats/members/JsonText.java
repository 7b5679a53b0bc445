package io.flintlog.formats.members;

import io.flintlog.internal.event.Field;
import io.flintlog.internal.event.FieldList;
import io.flintlog.spi.Fields;
import io.flintlog.spi.Fields.Kind;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses the JSON in a key's value. Jackson is not used, since an application may exclude it and it is slow to load. */
final class JsonText {
    private static final int MAX_DEPTH = 64;
    private static final Pattern NUMBER = Pattern.compile("-?(?:0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d{1,9})?");

    private final String text;
    private int at;

    private JsonText(String text) {
        this.text = text;
    }

    /** @throws IllegalArgumentException with what was expected and where */
    static Fields parseObject(String text) {
        JsonText parser = new JsonText(text);
        parser.expect('{');
        Fields members = parser.members(1);
        parser.skipSpace();
        if (parser.at < text.length()) {
            throw parser.expected("the end");
        }
        return members;
    }

    private Field value(String key, int depth) {
        if (depth > MAX_DEPTH) {
            throw expected("at most " + MAX_DEPTH + " levels");
        }
        if (skip("{")) {
            return Field.of(key, members(depth + 1));
        } else if (skip("[")) {
            return Field.of(key, items(depth + 1));
        } else if (skip("\"")) {
            return Field.of(key, restOfString());
        } else if (skip("true")) {
            return Field.of(key, true);
        } else if (skip("false")) {
            return Field.of(key, false);
        }
        return skip("null") ? Field.of(key, Kind.NULL) : number(key);
    }

    private FieldList members(int depth) {
        FieldList members = new FieldList(Kind.MAP);
        if (!skip("}")) {
            do {
                expect('"');
                String name = restOfString();
                expect(':');
                members.put(value(name, depth));
            } while (skip(","));
            expect('}');
        }
        return members;
    }

    private FieldList items(int depth) {
        FieldList items = new FieldList(Kind.LIST);
        if (!skip("]")) {
            do {
                items.add(value(Field.UNNAMED, depth));
            } while (skip(","));
            expect(']');
        }
        return items;
    }

    private Field number(String key) {
        Matcher number = NUMBER.matcher(text).region(at, text.length());
        if (!number.lookingAt()) {
            throw expected("a value");
        }
        at = number.end();
        boolean isWhole = number.group(1) == null && number.group(2) == null;
        double rounded = Double.parseDouble(number.group());
        return isWhole || Double.isInfinite(rounded)
                ? Field.of(key, new BigDecimal(number.group()))
                : Field.of(key, rounded);
    }

    private String restOfString() {
        StringBuilder string = new StringBuilder();
        while (at < text.length()) {
            char c = text.charAt(at++);
            if (c == '"') {
                // Two names that differ only in a lone surrogate are one name in UTF-8.
                return MemberNames.wellFormed(string.toString());
            }
            string.append(c == '\\' ? escaped() : c);
        }
        throw expected("a closing quote");
    }

    private char escaped() {
        int simple = at < text.length() ? "\"\\/bfnrt".indexOf(text.charAt(at)) : -1;
        if (simple >= 0) {
            at++;
            return "\"\\/\b\f\n\r\t".charAt(simple);
        }
        if (!text.substring(at, Math.min(at + 5, text.length())).matches("u\\p{XDigit}{4}")) {
            throw expected("an escape");
        }
        at += 5;
        return (char) HexFormat.fromHexDigits(text, at - 4, at);
    }

    private void expect(char token) {
        if (!skip(String.valueOf(token))) {
            throw expected(token == '"' ? "a name in double quotes" : "'" + token + "'");
        }
    }

    private boolean skip(String token) {
        skipSpace();
        boolean found = text.startsWith(token, at);
        at += found ? token.length() : 0;
        return found;
    }

    private void skipSpace() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
    }

    private IllegalArgumentException expected(String what) {
        return new IllegalArgumentException("expected " + what + " at character " + (at + 1));
    }
}
