package io.flintlog.internal.redact;

import io.flintlog.internal.config.Configuration;
import io.flintlog.internal.diagnostics.Diagnostics;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** The patterns of {@code redact.patterns}. Immutable. */
final class TextRedaction {
    static final TextRedaction NONE = new TextRedaction(List.of());

    /** A number with a larger exponent is not written out in full. */
    private static final int MAX_PLAIN_SCALE = 400;

    private final Finder[] finders;
    private final Finder[] userPatterns;

    TextRedaction(List<? extends Finder> finders) {
        this.finders = finders.toArray(new Finder[0]);
        List<Finder> own = new ArrayList<>();
        for (Finder finder : finders) {
            if (finder instanceof UserPattern) {
                own.add(finder);
            }
        }
        this.userPatterns = own.toArray(new Finder[0]);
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

    /** Splits at commas, except those inside an expression such as <code>\d{3,5}</code>. */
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

    /** The text without its matches: the same object if it has none. */
    CharSequence apply(CharSequence text) {
        String clean = inText(text);
        return clean == null ? text : clean;
    }

    // Each of these gives the redacted text, or null if nothing matches.

    @Nullable
    String inText(CharSequence text) {
        return redact(text, finders);
    }

    @Nullable
    String inNumber(long number) {
        Finder[] applicable = CardNumbers.hasUsualLength(number) ? finders : userPatterns;
        return applicable.length == 0 ? null : redact(Long.toString(number), applicable);
    }

    @Nullable
    String inNumber(double number) {
        boolean mayBeCard = number == Math.rint(number) && CardNumbers.hasUsualLength((long) number);
        Finder[] applicable = mayBeCard ? finders : userPatterns;
        return applicable.length == 0 || !Double.isFinite(number)
                ? null
                : inBothNotations(Double.toString(number), applicable);
    }

    @Nullable
    String inDecimal(String number) {
        return inBothNotations(number, finders);
    }

    /** 1.23456789E8 shows the same digits as 123456789, so a pattern gets to see both. */
    private static @Nullable String inBothNotations(String number, Finder[] finders) {
        BigDecimal withExponent = number.indexOf('E') < 0 ? null : new BigDecimal(number);
        String clean = withExponent == null || Math.abs((long) withExponent.scale()) > MAX_PLAIN_SCALE
                ? null
                : redact(withExponent.toPlainString(), finders);
        return clean != null ? clean : redact(number, finders);
    }

    /** Every finder sees the original text, so that one's replacement cannot break up another's match. */
    private static @Nullable String redact(CharSequence text, Finder[] finders) {
        BitSet found = null;
        for (Finder finder : finders) {
            found = finder.mark(text, found);
        }
        if (found == null) {
            return null;
        }
        StringBuilder clean = new StringBuilder();
        int kept = 0;
        for (int start = found.nextSetBit(0); start >= 0; start = found.nextSetBit(kept)) {
            clean.append(text, kept, start).append(Redactor.MARK);
            kept = found.nextClearBit(start);
        }
        return clean.append(text, kept, text.length()).toString();
    }
}
