package io.flintlog.formats.pattern;

import static java.util.Objects.requireNonNullElse;

import io.flintlog.Level;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The options of Log4j's {@code %style} and {@code %highlight}. */
final class Log4jStyles {
    private static final List<String> DEFAULT = List.of("30", "36", "36", "32", "33", "1;31", "1;31", "1;31");
    private static final List<String> LIKE_LOGBACK = List.of("", "", "", "34", "31", "1;31", "5;1;31", "5;1;31");

    private Log4jStyles() {}

    /** What starts a text in the styles of this list, which has commas or spaces between them. */
    static String start(String styles, Node node, PatternCompiler compiler) {
        return Ansi.start(codes(styles, node, compiler));
    }

    private static String codes(String styles, Node node, PatternCompiler compiler) {
        List<String> codes = new ArrayList<>();
        for (String name : PatternOptions.commaList(styles.replace(' ', ','))) {
            if (isSwitch(name)) {
                continue;
            }
            String code = code(name.toLowerCase(Locale.ROOT));
            if (code == null) {
                compiler.warn(node, name + " is not a colour or a style, and is ignored");
            }
            codes.add(requireNonNullElse(code, ""));
        }
        return String.join(";", codes);
    }

    private static boolean isSwitch(String option) {
        return option.startsWith("disableAnsi") || option.startsWith("noConsoleNoAnsi");
    }

    private static @Nullable String code(String style) {
        String name = style.startsWith("fg_") ? style.substring("fg_".length()) : style;
        if (name.indexOf('#') >= 0 && name.matches("(bg_)?#[0-9a-f]{6}")) {
            int rgb = Integer.parseInt(name.substring(name.length() - 6), 16);
            return (name.startsWith("bg_") ? "48;2;" : "38;2;") + (rgb >> 16) + ";" + ((rgb >> 8) & 0xFF) + ";"
                    + (rgb & 0xFF);
        }
        return switch (name) {
            case "normal" -> "0";
            case "bright", "bold" -> "1";
            case "dim" -> "2";
            // Terminals show this code in italics, but it is the one that Log4j writes.
            case "underline" -> "3";
            case "blink" -> "5";
            case "reverse" -> "7";
            case "hidden" -> "8";
            case "default" -> "39";
            default -> Ansi.colorCode(name) < 0 ? null : Integer.toString(Ansi.colorCode(name));
        };
    }

    static Segment highlight(Node node, PatternCompiler compiler) {
        List<String> base = DEFAULT;
        Map<Level, String> chosen = new HashMap<>();
        for (String item : PatternOptions.commaList(node.option(1))) {
            int equals = item.indexOf('=');
            String key = item.substring(0, Math.max(0, equals)).trim();
            String value = item.substring(equals + 1).trim();
            Level level = level(key);
            if (level != null) {
                chosen.put(level, codes(value, node, compiler));
            } else if (key.equalsIgnoreCase("style")) {
                base = value.equalsIgnoreCase("logback") ? LIKE_LOGBACK : DEFAULT;
            } else if (key.isEmpty()) {
                // A level of the user's own is no mistake.
                compiler.warn(node, item + " is not LEVEL=style, and is ignored");
            }
        }
        String[] codes = new String[base.size()];
        for (Level level : Level.values()) {
            // A level that Log4j lacks looks like its neighbour.
            Level like = level == Level.VERBOSE ? Level.DEBUG : level == Level.CRITICAL ? Level.FATAL : level;
            codes[level.ordinal()] = chosen.getOrDefault(level, chosen.getOrDefault(like, base.get(level.ordinal())));
        }
        return Ansi.byLevel(codes);
    }

    static @Nullable Level level(String name) {
        for (Level level : Level.values()) {
            if (level.name().equalsIgnoreCase(name)) {
                return level;
            }
        }
        return null;
    }
}
