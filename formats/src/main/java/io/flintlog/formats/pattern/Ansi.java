package io.flintlog.formats.pattern;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The colours of Logback and of Spring Boot. */
final class Ansi {
    /** In the order of their codes. */
    static final List<String> COLORS = List.of("black", "red", "green", "yellow", "blue", "magenta", "cyan", "white");

    static final String LOGBACK_RESET = start("0;39");

    private Ansi() {}

    static String start(String codes) {
        return "\033[" + codes + "m";
    }

    /** The codes of a word such as {@code boldRed}; null if it is no colour. */
    static @Nullable String logbackColor(String word) {
        return switch (word) {
            case "gray" -> "1;30";
            case "boldRed" -> "1;31";
            case "boldGreen" -> "1;32";
            case "boldYellow" -> "1;33";
            case "boldBlue" -> "1;34";
            case "boldMagenta" -> "1;35";
            case "boldCyan" -> "1;36";
            case "boldWhite" -> "1;37";
            default -> COLORS.contains(word) ? Integer.toString(30 + COLORS.indexOf(word)) : null;
        };
    }

    /** The codes are in the order of the levels. */
    static Segment byLevel(String... codes) {
        String[] starts = new String[codes.length];
        for (int i = 0; i < codes.length; i++) {
            starts[i] = start(codes[i]);
        }
        return new LevelText(starts);
    }

    static Segment logbackHighlight() {
        return byLevel("39", "39", "39", "34", "31", "1;31", "1;31", "1;31");
    }

    /** What starts a {@code %clr} with these options. With no known style, the level decides. */
    static Segment boot(List<String> options, Node node, PatternCompiler compiler) {
        List<String> codes = new ArrayList<>();
        for (String name : PatternOptions.commaList(String.join(",", options))) {
            int code = bootCode(name.toLowerCase(Locale.ROOT));
            if (code < 0) {
                compiler.warn(node, name + " is not a colour or a style, and is ignored");
            } else {
                codes.add(Integer.toString(code));
            }
        }
        return codes.isEmpty()
                ? byLevel("32", "32", "32", "32", "33", "31", "31", "31")
                : new Literal(start(String.join(";", codes)));
    }

    private static int bootCode(String name) {
        return switch (name) {
            case "normal" -> 0;
            case "bold" -> 1;
            case "faint" -> 2;
            case "italic" -> 3;
            case "underline" -> 4;
            case "reverse" -> 7;
            default -> colorCode(name);
        };
    }

    /** The code of a name such as {@code red} or {@code bg_bright_red}, or -1. */
    static int colorCode(String name) {
        boolean background = name.startsWith("bg_");
        String color = background ? name.substring("bg_".length()) : name;
        boolean bright = color.startsWith("bright_");
        int index = COLORS.indexOf(bright ? color.substring("bright_".length()) : color);
        return index < 0 ? -1 : 30 + index + (background ? 10 : 0) + (bright ? 60 : 0);
    }
}
