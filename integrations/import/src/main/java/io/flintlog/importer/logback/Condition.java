package io.flintlog.importer.logback;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the simple conditions of an {@code <if>}: those of {@code ExpressionPropertyCondition}, and the part of
 * Java that files use for Janino. It knows a fixed set of functions, so a condition can run no code.
 */
final class Condition {
    private static final int MAX_TOKENS = 500;
    private static final Pattern TOKEN =
            Pattern.compile("\\s*(\"(?:[^\"\\\\]++|\\\\[\"\\\\])*+\"|\\w+|&&|\\|\\||==|!=|[!().,])\\s*");

    private final Deque<String> tokens = new ArrayDeque<>();
    private final Function<String, @Nullable String> properties;

    private Condition(Function<String, @Nullable String> properties) {
        this.properties = properties;
    }

    /** Throws an {@link IllegalArgumentException} if the expression is not a simple one. */
    static boolean holds(String expression, Function<String, @Nullable String> properties) {
        Condition parser = new Condition(properties);
        Matcher token = TOKEN.matcher(expression);
        for (int at = 0; at < expression.length(); at = token.end()) {
            require(token.region(at, expression.length()).lookingAt() && parser.tokens.size() < MAX_TOKENS);
            parser.tokens.add(token.group(1));
        }
        boolean holds = truth(parser.either());
        require(parser.tokens.isEmpty());
        return holds;
    }

    private Object either() {
        Object value = both();
        while (skip("||")) {
            boolean right = truth(both());
            value = truth(value) || right;
        }
        return value;
    }

    private Object both() {
        Object value = comparison();
        while (skip("&&")) {
            boolean right = truth(comparison());
            value = truth(value) && right;
        }
        return value;
    }

    private Object comparison() {
        Object value = unary();
        if (skip("==")) {
            return value.equals(unary());
        }
        return skip("!=") ? !value.equals(unary()) : value;
    }

    private Object unary() {
        if (skip("!")) {
            return !truth(unary());
        }
        Object value = primary();
        while (skip(".")) {
            String method = next();
            value = call(text(value), method, arguments());
        }
        return value;
    }

    private Object primary() {
        String token = next();
        if (token.equals("(")) {
            Object value = either();
            require(skip(")"));
            return value;
        }
        if (token.startsWith("\"")) {
            return token.substring(1, token.length() - 1).replaceAll("\\\\(.)", "$1");
        }
        if (token.equalsIgnoreCase("true") || token.equalsIgnoreCase("false")) {
            return Boolean.parseBoolean(token);
        }
        if (token.matches("\\d{1,9}")) {
            return Integer.parseInt(token);
        }
        String function = token.equals("Boolean") && skip(".") ? token + "." + next() : token;
        return apply(function, arguments());
    }

    private Object apply(String function, List<String> arguments) {
        require(!arguments.isEmpty());
        String first = arguments.get(0);
        return switch (function + "/" + arguments.size()) {
            case "Boolean.valueOf/1", "Boolean.parseBoolean/1" -> Boolean.parseBoolean(first);
            case "isDefined/1" -> properties.apply(first) != null;
            case "isNull/1" -> properties.apply(first) == null;
            case "p/1", "property/1" -> valueOrEmpty(first);
            case "propertyEquals/2" -> arguments.get(1).equals(properties.apply(first));
            case "propertyContains/2" ->
                properties.apply(first) != null && valueOrEmpty(first).contains(arguments.get(1));
            default -> throw new IllegalArgumentException(function);
        };
    }

    private String valueOrEmpty(String name) {
        String value = properties.apply(name);
        return value == null ? "" : value;
    }

    private static Object call(String target, String method, List<String> arguments) {
        return switch (method + "/" + arguments.size()) {
            case "equals/1" -> target.equals(arguments.get(0));
            case "equalsIgnoreCase/1" -> target.equalsIgnoreCase(arguments.get(0));
            case "contains/1" -> target.contains(arguments.get(0));
            case "startsWith/1" -> target.startsWith(arguments.get(0));
            case "endsWith/1" -> target.endsWith(arguments.get(0));
            case "matches/1" -> target.matches(arguments.get(0));
            case "isEmpty/0" -> target.isEmpty();
            case "isBlank/0" -> target.isBlank();
            case "length/0" -> target.length();
            case "trim/0" -> target.trim();
            case "toLowerCase/0" -> target.toLowerCase(Locale.ROOT);
            case "toUpperCase/0" -> target.toUpperCase(Locale.ROOT);
            default -> throw new IllegalArgumentException(method);
        };
    }

    private List<String> arguments() {
        require(skip("("));
        List<String> arguments = new ArrayList<>();
        while (!skip(")")) {
            require(arguments.isEmpty() || skip(","));
            arguments.add(text(either()));
        }
        return arguments;
    }

    private boolean skip(String token) {
        return token.equals(tokens.peek()) && tokens.poll() != null;
    }

    private String next() {
        require(!tokens.isEmpty());
        return tokens.remove();
    }

    private static boolean truth(Object value) {
        require(value instanceof Boolean);
        return (Boolean) value;
    }

    private static String text(Object value) {
        require(value instanceof String);
        return (String) value;
    }

    private static void require(boolean isSimple) {
        if (!isSimple) {
            throw new IllegalArgumentException("not a simple condition");
        }
    }
}
