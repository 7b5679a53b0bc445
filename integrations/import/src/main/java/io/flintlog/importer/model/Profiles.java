package io.flintlog.importer.model;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.StringTokenizer;

/** Evaluates Spring's profile expressions, such as {@code prod & !(eu | local)}, where Spring itself is absent. */
final class Profiles {
    private static final int MAX_TOKENS = 500;

    private final Deque<String> tokens = new ArrayDeque<>();
    private final List<String> active;

    private Profiles(List<String> active) {
        this.active = active;
    }

    /** Throws an {@link IllegalArgumentException} for a malformed expression. */
    static boolean accept(String expression, List<String> active) {
        Profiles parser = new Profiles(active);
        for (StringTokenizer all = new StringTokenizer(expression, "()&|!", true); all.hasMoreTokens(); ) {
            String token = all.nextToken().strip();
            if (!token.isEmpty()) {
                parser.tokens.add(token);
            }
        }
        require(parser.tokens.size() <= MAX_TOKENS);
        boolean holds = parser.chain();
        require(parser.tokens.isEmpty());
        return holds;
    }

    /** Spring has no precedence: {@code &} and {@code |} mix only with brackets. */
    private boolean chain() {
        boolean holds = operand();
        String operator = "|".equals(tokens.peek()) ? "|" : "&";
        while (operator.equals(tokens.peek())) {
            tokens.remove();
            boolean next = operand();
            holds = operator.equals("|") ? holds || next : holds && next;
        }
        return holds;
    }

    private boolean operand() {
        require(!tokens.isEmpty());
        String token = tokens.remove();
        if (token.equals("!")) {
            return !operand();
        }
        if (token.equals("(")) {
            boolean holds = chain();
            require(")".equals(tokens.poll()));
            return holds;
        }
        require(!")&|".contains(token));
        return active.contains(token);
    }

    private static void require(boolean isWellFormed) {
        if (!isWellFormed) {
            throw new IllegalArgumentException("malformed profile expression");
        }
    }
}
