package io.flintlog.formats.pattern;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads Logback's syntax, and those forms of Log4j's that would be mistakes in it. */
final class LogbackParser {
    private final PatternText text;

    LogbackParser(PatternText text) {
        this.text = text;
    }

    /** Reads up to the end of the group that opened at this index, or of the pattern if that is -1. */
    List<Node> nodes(int opening) {
        List<Node> nodes = new ArrayList<>();
        StringBuilder literal = new StringBuilder();
        while (text.hasMore()) {
            char c = text.next();
            if (c == ')' && opening >= 0) {
                PatternText.flush(literal, nodes);
                return nodes;
            }
            if (c == '\\') {
                escape(literal);
            } else if (c != '%' || text.skip('%')) {
                // That includes a ) which closes nothing. Logback would drop the rest of the pattern.
                literal.append(c);
            } else {
                PatternText.flush(literal, nodes);
                conversion(nodes);
            }
        }
        if (opening >= 0) {
            throw new PatternException(opening, "this ( is never closed; write \\( for the character");
        }
        PatternText.flush(literal, nodes);
        return nodes;
    }

    private void escape(StringBuilder literal) {
        char c = text.hasMore() ? text.next() : '_';
        switch (c) {
            case '_' -> {}
            case 't' -> literal.append('\t');
            case 'r' -> literal.append('\r');
            case 'n' -> literal.append('\n');
            case '\\', '%', '(', ')', '{', '}' -> literal.append(c);
            default ->
                throw new PatternException(
                        text.at - 2, "\\" + c + " is not an escape; those are \\\\ \\% \\( \\) \\_ \\t \\r and \\n");
        }
    }

    private void conversion(List<Node> nodes) {
        int position = text.at - 1;
        Width width = text.width(false);
        String word = text.word(false);
        if (word.isEmpty() && !text.sees('(')) {
            throw new PatternException(position, "a conversion word must follow the %; write \\% for the character");
        }
        String name = word.isEmpty() ? word : PatternWords.logback(word);
        if (isLog4jForm(word, name)) {
            text.at = position + 1;
            new Log4jParser(text).conversion(nodes);
            return;
        }
        Node.Kind kind = name == null ? Node.Kind.UNKNOWN : Node.Kind.LOGBACK;
        if (name == null) {
            text.noteUnknown(word);
            name = word;
        }
        if (!text.skip('(')) {
            nodes.add(new Node(kind, position, name, width, options(name), List.of(), List.of()));
            return;
        }
        text.enterGroup();
        List<Node> body = nodes(text.at - 1);
        text.leaveGroup();
        if (kind == Node.Kind.LOGBACK && !PatternWords.isLogbackGroup(name)) {
            // As in %M(%L).
            nodes.add(new Node(kind, position, name, width, List.of(), List.of(), List.of()));
            nodes.add(Node.literal("("));
            nodes.addAll(body);
            nodes.add(Node.literal(")"));
            return;
        }
        boolean percentIsText = text.skip('%');
        nodes.add(new Node(kind, position, name, width, percentIsText ? List.of() : options(name), body, List.of()));
        if (percentIsText) {
            // Logback reads a % right after a group's ) as text.
            nodes.add(Node.literal("%"));
        }
    }

    private boolean isLog4jForm(String word, @Nullable String name) {
        if (name == null) {
            return PatternWords.log4j(word) != null;
        }
        if (!text.sees('{') || PatternWords.log4j(word) == null) {
            return false;
        }
        int close = text.pattern.indexOf('}', text.at);
        String option = text.pattern.substring(text.at + 1, Math.max(close, text.at + 1));
        return switch (name) {
            case "esb" -> option.contains("%");
            case "level" -> option.contains("=");
            case "logger", "class" -> option.contains(".");
            case "date" -> DateFormats.isLog4jName(option) || isZoneAt(close + 1);
            case "exception", "xException", "rootException", "wEx" ->
                Log4jTrace.isOwnOption(option) || Log4jTrace.isOwnOption(optionAt(close + 1));
            default -> PatternWords.isLog4jGroup(name);
        };
    }

    private boolean isZoneAt(int index) {
        return DateFormats.zone(optionAt(index)) != null;
    }

    /** The text in the braces that open at the index; empty if none do. */
    private String optionAt(int index) {
        int close = text.pattern.indexOf('}', index);
        return text.pattern.startsWith("{", index) && close > 0 ? text.pattern.substring(index + 1, close) : "";
    }

    /** One pair of braces holds all options, with commas between them. Quotes protect commas, braces and spaces. */
    private List<String> options(String name) {
        List<String> options = new ArrayList<>();
        int opening = text.at;
        if (!text.skip('{')) {
            return options;
        }
        while (!text.skip('}')) {
            if (!text.hasMore()) {
                throw new PatternException(opening, "the { of %" + name + " is never closed");
            }
            char c = text.next();
            if (c == '\'' || c == '"') {
                options.add(quoted(c));
            } else if (" \t\r\n,".indexOf(c) < 0) {
                int start = text.at - 1;
                while (text.hasMore() && !text.sees(',') && !text.sees('}')) {
                    text.at++;
                }
                options.add(text.pattern.substring(start, text.at).trim());
            }
        }
        return options;
    }

    /** A backslash keeps the next character from ending the text, and itself stays in it. */
    private String quoted(char quote) {
        int start = text.at;
        while (!text.skip(quote)) {
            if (!text.hasMore()) {
                throw new PatternException(start - 1, "this quote is never closed");
            }
            text.at += text.sees('\\') ? 2 : 1;
        }
        return text.pattern.substring(start, text.at - 1);
    }
}
