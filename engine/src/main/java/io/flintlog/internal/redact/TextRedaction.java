package io.flintlog.internal.redact;

import io.flintlog.internal.config.Configuration;
import io.flintlog.internal.diagnostics.Diagnostics;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The patterns of {@code redact.patterns}. Immutable. */
final class TextRedaction {
    static final TextRedaction NONE = new TextRedaction(List.of());

    private final Finder[] finders;

    private TextRedaction(List<Finder> finders) {
        this.finders = finders.toArray(new Finder[0]);
    }

    /** No message quotes a pattern, since it may be the secret itself. */
    static TextRedaction parse(String list, Configuration configuration) {
        List<Finder> finders = new ArrayList<>();
        List<String> items = split(list);
        for (int i = 0; i < items.size(); i++) {
            String item = items.get(i);
            List<BuiltInPattern> named = BuiltInPattern.named(item);
            finders.addAll(named);
            if (named.isEmpty() && !item.isEmpty()) {
                finders.add(expression(item, i + 1, configuration));
            }
        }
        return new TextRedaction(finders);
    }

    private static Finder expression(String item, int number, Configuration configuration) {
        BuiltInPattern alike = BuiltInPattern.resembling(item);
        if (alike != null) {
            Diagnostics.report("redact.patterns: item " + number
                    + " is taken as a regular expression; the built-in one is named " + alike.id());
        }
        try {
            return new UserPattern(Pattern.compile(item), number);
        } catch (PatternSyntaxException bad) {
            String reason = bad.getDescription().replaceAll("[{<'].*", "").strip();
            configuration.reject(
                    configuration
                            .settings("redact.")
                            .invalid(
                                    "patterns",
                                    "item " + number + " is not a regular expression: " + reason + " near index "
                                            + bad.getIndex()),
                    "taking it as literal text");
            return new UserPattern(Pattern.compile(item, Pattern.LITERAL), number);
        }
    }

    /** Splits at the commas that are no part of an expression, as that of <code>\d{3,5}</code> is. */
    private static List<String> split(String list) {
        List<String> items = new ArrayList<>();
        int start = 0;
        int depth = 0;
        boolean inClass = false;
        boolean escaped = false;
        for (int i = 0; i < list.length(); i++) {
            char c = list.charAt(i);
            if (escaped || c == '\\') {
                escaped = !escaped;
            } else if (inClass || c == '[') {
                inClass = c != ']';
            } else if (c == '(' || c == '{') {
                depth++;
            } else if (c == ')' || c == '}') {
                depth = Math.max(0, depth - 1);
            } else if (c == ',' && depth == 0) {
                items.add(list.substring(start, i).strip());
                start = i + 1;
            }
        }
        items.add(list.substring(start).strip());
        return items;
    }

    boolean isEmpty() {
        return finders.length == 0;
    }

    /** Every finder sees the original text, so that none hides from another a part of what it seeks. */
    CharSequence apply(CharSequence text) {
        BitSet found = null;
        for (Finder finder : finders) {
            found = finder.mark(text, found);
        }
        if (found == null) {
            return text;
        }
        StringBuilder clean = new StringBuilder();
        int kept = 0;
        for (int start = found.nextSetBit(0); start >= 0; start = found.nextSetBit(kept)) {
            clean.append(text, kept, start).append(Redactor.MARK);
            kept = found.nextClearBit(start);
        }
        return clean.append(text, kept, text.length());
    }
}
