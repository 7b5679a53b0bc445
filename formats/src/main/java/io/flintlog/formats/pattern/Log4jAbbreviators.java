package io.flintlog.formats.pattern;

import java.util.ArrayList;
import java.util.List;

/** Log4j's rules for shortening a name. */
final class Log4jAbbreviators {
    private Log4jAbbreviators() {}

    static Abbreviator of(String option) {
        String rule = option.trim();
        if (rule.isEmpty()) {
            return Abbreviator.NONE;
        }
        Integer count = PatternCompiler.number(rule);
        if (count != null) {
            return rule.startsWith("-") ? new DropFirst(-count) : new KeepLast(Math.max(1, count));
        }
        Integer whole = rule.startsWith("1.") && rule.endsWith("*")
                ? PatternCompiler.number(rule.substring(2, rule.length() - 1))
                : null;
        return whole != null && whole > 0 ? new KeepLastWhole(whole) : new PerPackage(rule);
    }

    /** {@code 2} */
    private static final class KeepLast extends Abbreviator {
        private final int count;

        KeepLast(int count) {
            this.count = count;
        }

        @Override
        String abbreviate(String name) {
            int dot = name.length() - 1;
            for (int i = 0; i < count && dot >= 0; i++) {
                dot = name.lastIndexOf('.', dot - 1);
            }
            return name.substring(dot + 1);
        }
    }

    /** {@code -2} */
    private static final class DropFirst extends Abbreviator {
        private final int count;

        DropFirst(int count) {
            this.count = count;
        }

        @Override
        String abbreviate(String name) {
            int from = 0;
            for (int i = 0; i < count; i++) {
                from = name.indexOf('.', from) + 1;
                if (from == 0) {
                    return name;
                }
            }
            return name.substring(from);
        }
    }

    /** {@code 1.2*} */
    private static final class KeepLastWhole extends Abbreviator {
        private final int count;

        KeepLastWhole(int count) {
            this.count = count;
        }

        @Override
        String abbreviate(String name) {
            List<String> parts = new ArrayList<>(List.of(name.split("\\.", -1)));
            parts.removeAll(List.of(""));
            for (int i = 0; i < parts.size() - count; i++) {
                parts.set(i, parts.get(i).substring(0, 1));
            }
            return parts.size() <= count ? name : String.join(".", parts);
        }
    }

    /** {@code 1.1~.*}: for each package a length and a mark for what is cut. The last of these holds for the rest. */
    private static final class PerPackage extends Abbreviator {
        private final String[] rules;

        PerPackage(String rule) {
            rules = (rule.endsWith(".") ? rule.substring(0, rule.length() - 1) : rule).split("\\.", -1);
        }

        @Override
        String abbreviate(String name) {
            String[] parts = name.split("\\.", -1);
            for (int i = 0; i < parts.length - 1; i++) {
                parts[i] = shorten(parts[i], rules[Math.min(i, rules.length - 1)]);
            }
            return String.join(".", parts);
        }

        private static String shorten(String part, String rule) {
            boolean hasLength = !rule.isEmpty() && rule.charAt(0) >= '0' && rule.charAt(0) <= '9';
            int length = hasLength ? rule.charAt(0) - '0' : 0;
            if (rule.startsWith("*") || part.length() <= length) {
                return part;
            }
            int mark = hasLength ? 1 : 0;
            return part.substring(0, length) + rule.substring(mark, Math.min(mark + 1, rule.length()));
        }
    }
}
