package io.flintlog.internal.relay;

import io.flintlog.internal.event.Placeholders;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the arguments' text in a message that another library has formatted. The argument objects are of no use: behind
 * an async appender they may have changed, or be gone.
 */
final class Templates {
    /** Each argument counts against {@code limit.fields}, and must not crowd out the fields. */
    private static final int MAX_ARGUMENTS = 64;

    private Templates() {}

    /** Arguments with which the engine makes exactly this message from the template; empty if there are none such. */
    static List<String> argumentsOf(String template, String message) {
        if (!template.contains("{}") || template.equals(message)) {
            return List.of();
        }
        List<String> literals = literalsOf(template);
        int count = literals.size() - 1;
        int from = literals.get(0).length();
        int end = message.length() - literals.get(count).length();
        if (count == 0
                || count > MAX_ARGUMENTS
                || from > end
                || !message.startsWith(literals.get(0))
                || !message.endsWith(literals.get(count))) {
            return List.of();
        }
        List<String> arguments = new ArrayList<>(count);
        for (String literal : literals.subList(1, count)) {
            int at = message.indexOf(literal, from);
            if (at < 0 || at + literal.length() > end) {
                return List.of();
            }
            arguments.add(message.substring(from, at));
            from = at + literal.length();
        }
        arguments.add(message.substring(from, end));
        return arguments;
    }

    /** The text around the placeholders, as the engine writes it. After the last one it leaves escapes alone. */
    private static List<String> literalsOf(String template) {
        List<String> literals = new ArrayList<>();
        StringBuilder literal = new StringBuilder();
        int from = 0;
        int afterLast = 0;
        for (int at = template.indexOf("{}"); at >= 0; at = template.indexOf("{}", from)) {
            boolean backslash = at > from && template.charAt(at - 1) == '\\';
            literal.append(template, from, backslash ? at - 1 : at);
            from = at + 2;
            if (Placeholders.isEscaped(template, at)) {
                literal.append("{}");
            } else {
                literals.add(literal.toString());
                literal.setLength(0);
                afterLast = from;
            }
        }
        literals.add(template.substring(afterLast));
        return literals;
    }
}
