package io.flintlog.formats.pattern;

import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.LogEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** {@code %replace}: every match of a regular expression in the body's output is replaced. */
final class Replace extends Segment {
    /** Literal text, and then a group by its name or number; the number is -1 for none. */
    private record Part(String literal, @Nullable String name, int number) {}

    private final Segment body;
    private final Matcher matcher;
    private final DecodedText decoded;
    private final Part[] replacement;

    /** Throws IllegalArgumentException if the expression or the replacement is not valid. */
    Replace(Segment body, String regex, String replacement, UserText text) {
        super(body.input);
        this.body = body;
        this.decoded = new DecodedText(text);
        try {
            this.matcher = Pattern.compile(regex).matcher("");
        } catch (PatternSyntaxException bad) {
            throw new IllegalArgumentException("the regular expression is not valid: " + bad.getDescription(), bad);
        }
        this.replacement = parse(replacement, regex, matcher.groupCount());
    }

    /** The syntax of {@link Matcher#replaceAll}, which itself would lose the marks on the text of a group. */
    private static Part[] parse(String replacement, String regex, int groups) {
        List<Part> parts = new ArrayList<>();
        StringBuilder literal = new StringBuilder();
        for (int i = 0; i < replacement.length(); ) {
            char c = replacement.charAt(i++);
            if ((c == '\\' || c == '$') && i == replacement.length()) {
                throw new IllegalArgumentException("the replacement ends in a lone " + c);
            }
            if (c != '$') {
                literal.append(c == '\\' ? replacement.charAt(i++) : c);
                continue;
            }
            int close = replacement.indexOf('}', i);
            if (replacement.charAt(i) == '{' && close > 0) {
                String name = replacement.substring(i + 1, close);
                if (!regex.contains("(?<" + name + ">")) {
                    throw new IllegalArgumentException("the regular expression has no group named " + name);
                }
                parts.add(new Part(literal.toString(), name, 0));
                i = close + 1;
            } else {
                int number = digit(replacement, i++);
                if (number < 0 || number > groups) {
                    throw new IllegalArgumentException(
                            "the regular expression has no group $" + replacement.charAt(i - 1));
                }
                while (digit(replacement, i) >= 0 && 10 * number + digit(replacement, i) <= groups) {
                    number = 10 * number + digit(replacement, i++);
                }
                parts.add(new Part(literal.toString(), null, number));
            }
            literal.setLength(0);
        }
        parts.add(new Part(literal.toString(), null, -1));
        return parts.toArray(new Part[0]);
    }

    private static int digit(String text, int index) {
        char c = index < text.length() ? text.charAt(index) : ' ';
        return c >= '0' && c <= '9' ? c - '0' : -1;
    }

    @Override
    void write(LogEvent event, ByteOutput out) {
        int start = out.size();
        body.write(event, out);
        CharSequence chars = decoded.read(out, start);
        if (!matcher.reset(chars).find()) {
            return;
        }
        out.setSize(start);
        int done = 0;
        do {
            decoded.write(done, matcher.start(), out);
            for (Part part : replacement) {
                writePart(part, out);
            }
            done = matcher.end();
        } while (matcher.find());
        decoded.write(done, chars.length(), out);
    }

    private void writePart(Part part, ByteOutput out) {
        UserText.TRUSTED.write(part.literal(), out);
        if (part.number() < 0) {
            return;
        }
        String name = part.name();
        int from = name == null ? matcher.start(part.number()) : matcher.start(name);
        if (from >= 0) {
            decoded.write(from, name == null ? matcher.end(part.number()) : matcher.end(name), out);
        }
    }
}
