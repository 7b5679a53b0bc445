package io.flintlog.formats.pattern;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Reads Log4j 2's syntax. */
final class Log4jParser {
    /** Log4j's words for what no event here holds. They must not be taken for a shorter word with text after it. */
    private static final Set<String> NOT_CAPTURED = Set.of("tp", "threadPriority", "fqcn", "endOfBatch");

    /** The words of Logback that give what Log4j has no word for. */
    private static final Set<String> BORROWED = Set.of("kvp", "maskedKvp", "property", "contextName", "nopex");

    private static final String ESCAPES = "nrtfb";
    private static final String ESCAPED = "\n\r\t\f\b";

    private final PatternText text;

    Log4jParser(PatternText text) {
        this.text = text;
    }

    List<Node> nodes() {
        List<Node> nodes = new ArrayList<>();
        StringBuilder literal = new StringBuilder();
        while (text.hasMore()) {
            char c = text.next();
            if (c == '\\' && text.hasMore() && !text.sees('%')) {
                char escaped = text.next();
                literal.append(ESCAPES.indexOf(escaped) < 0 ? escaped : ESCAPED.charAt(ESCAPES.indexOf(escaped)));
            } else if (c != '%' || !text.hasMore() || text.skip('%')) {
                literal.append(c);
            } else {
                PatternText.flush(literal, nodes);
                conversion(nodes);
            }
        }
        PatternText.flush(literal, nodes);
        return nodes;
    }

    /** Reads what follows a %. */
    void conversion(List<Node> nodes) {
        int position = text.at - 1;
        Width width = text.width(true);
        String typed = text.word(true);
        if (typed.isEmpty()) {
            throw new PatternException(position, "a conversion word must follow the %; write %% for the character");
        }
        List<String> options = new ArrayList<>();
        List<Integer> starts = new ArrayList<>();
        while (text.sees('{')) {
            starts.add(text.at + 1);
            options.add(option(typed));
        }
        if (BORROWED.contains(typed)) {
            List<String> listed = PatternOptions.commaList(String.join(",", options));
            nodes.add(new Node(Node.Kind.LOGBACK, position, typed, width, listed, List.of(), List.of()));
            return;
        }
        String word = knownStart(typed);
        String name = PatternWords.log4j(word);
        if (name == null) {
            text.noteUnknown(typed);
            nodes.add(new Node(Node.Kind.UNKNOWN, position, typed, width, options, List.of(), List.of()));
            return;
        }
        List<Node> body = List.of();
        if (PatternWords.isLog4jGroup(name)) {
            if (options.isEmpty()) {
                throw new PatternException(position, "%" + word + " needs a pattern in braces");
            }
            body = nested(starts.get(0), options.get(0).length());
        }
        nodes.add(new Node(Node.Kind.LOG4J, position, name, width, options, body, second(name, options, starts)));
        if (word.length() < typed.length()) {
            nodes.add(Node.literal(typed.substring(word.length())));
        }
    }

    /**
     * Log4j takes the longest known word, and the rest as text: {@code %nEnd} is a line end and "End". But
     * {@code %traceId} is far more likely a plugin's word than the thread and "raceId", so it stays unknown.
     */
    private static String knownStart(String typed) {
        int length = typed.length();
        while (length > 0 && PatternWords.log4j(typed.substring(0, length)) == null) {
            length--;
        }
        boolean isOtherWord = length == 1 && typed.length() > 3 && Character.isLowerCase(typed.charAt(1));
        return isOtherWord || NOT_CAPTURED.contains(typed) ? typed : typed.substring(0, length);
    }

    private String option(String word) {
        int opening = text.at++;
        for (int depth = 1; depth > 0; ) {
            if (!text.hasMore()) {
                throw new PatternException(opening, "the { of %" + word + " is never closed");
            }
            char c = text.next();
            depth += c == '{' ? 1 : 0;
            depth -= c == '}' ? 1 : 0;
        }
        return text.pattern.substring(opening + 1, text.at - 1);
    }

    private List<Node> second(String name, List<String> options, List<Integer> starts) {
        if (name.startsWith("equals") && options.size() > 2) {
            String replacement = options.get(2);
            return replacement.contains("%")
                    ? nested(starts.get(2), replacement.length())
                    : List.of(Node.literal(replacement));
        }
        List<Node> suffix = List.of();
        for (int i = 0; name.endsWith("xception") && i < options.size(); i++) {
            String pattern = Log4jTrace.suffixIn(options.get(i));
            if (pattern != null) {
                suffix = nested(starts.get(i) + options.get(i).lastIndexOf(')') - pattern.length(), pattern.length());
            }
        }
        return suffix;
    }

    private List<Node> nested(int start, int length) {
        int at = text.at;
        int end = text.end;
        text.at = start;
        text.end = start + length;
        text.enterGroup();
        List<Node> nodes = nodes();
        text.leaveGroup();
        text.at = at;
        text.end = end;
        return nodes;
    }
}
