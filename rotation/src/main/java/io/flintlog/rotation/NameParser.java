package io.flintlog.rotation;

import io.flintlog.rotation.NamePart.Index;
import io.flintlog.rotation.NamePart.Text;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;

/** Reads a name pattern, in the syntax of Logback's {@code fileNamePattern} or of Log4j's {@code filePattern}. */
final class NameParser {
    private final String pattern;
    private final ZoneId zone;
    private final List<NamePart> parts = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();
    private int at;

    private NameParser(String pattern, ZoneId zone) {
        this.pattern = pattern.replace('\\', '/');
        this.zone = zone;
    }

    /**
     * The pattern comes without the suffix of its compression.
     *
     * @throws IllegalArgumentException with a cause that the user can read
     */
    static NamePattern parse(String pattern, ZoneId zone) {
        return new NameParser(pattern, zone).parse();
    }

    private NamePattern parse() {
        Path folder = null;
        while (at < pattern.length()) {
            if (skip("%%")) {
                text.append('%');
            } else if (skip("%")) {
                folder = folder == null ? takeFolder() : folder;
                endText();
                parts.add(conversion());
            } else {
                text.append(pattern.charAt(at++));
            }
        }
        if (folder == null) {
            throw new IllegalArgumentException("expected %d or %i, so that archives get different names");
        }
        if (parts.stream().noneMatch(Index.class::isInstance)) {
            addImpliedIndex();
        }
        endText();
        NamePattern names = new NamePattern(folder, parts);
        check(names);
        return names;
    }

    /** The folders before the first conversion, which are the same for all archives. */
    private Path takeFolder() {
        int end = text.lastIndexOf("/") + 1;
        String folder = text.substring(0, end);
        text.delete(0, end);
        return Path.of(folder.startsWith("~/") ? System.getProperty("user.home") + folder.substring(1) : folder)
                .toAbsolutePath();
    }

    private void endText() {
        if (text.length() > 0) {
            parts.add(new Text(text.toString().replaceAll("/(\\.?/)+", "/")));
            text.setLength(0);
        }
    }

    /** It goes before the extension, so that programs which look for {@code *.log} find the file. */
    private void addImpliedIndex() {
        int dot = text.lastIndexOf(".");
        int end = dot > text.lastIndexOf("/") + 1 || (dot == 0 && text.indexOf("/") < 0) ? dot : text.length();
        String extension = text.substring(end);
        text.setLength(end);
        endText();
        parts.add(Index.IMPLIED);
        text.append(extension);
    }

    private NamePart conversion() {
        int start = at - 1;
        while (at < pattern.length() && pattern.charAt(at) >= '0' && pattern.charAt(at) <= '9') {
            at++;
        }
        String width = pattern.substring(start + 1, at);
        if (skip("index") || skip("i")) {
            boolean unused = skip("{}");
            if (width.length() > 2 || (!width.isEmpty() && Integer.parseInt(width) > Index.MAX_DIGITS)) {
                throw new IllegalArgumentException("%i can be at most " + Index.MAX_DIGITS + " digits wide");
            }
            return new Index(width.isEmpty() ? 1 : Math.max(1, Integer.parseInt(width)));
        }
        if (width.isEmpty() && (skip("date") || skip("d"))) {
            return new NameDate(options(), zone);
        }
        do {
            at++;
        } while (at < pattern.length() && Character.isLetterOrDigit(pattern.charAt(at)));
        throw new IllegalArgumentException("\"" + pattern.substring(start, Math.min(at, pattern.length()))
                + "\" is unknown; expected %d, %d{format}, %i, a width as in %3i, or %% for a percent sign");
    }

    /** Logback separates options by commas, and Log4j gives each its own braces. */
    private List<String> options() {
        List<String> options = new ArrayList<>();
        while (skip("{")) {
            do {
                options.add(option());
            } while (skip(","));
            if (!skip("}")) {
                throw new IllegalArgumentException("the { of a date has no }");
            }
        }
        return options;
    }

    private String option() {
        int start = at;
        char quote = 0;
        for (; at < pattern.length() && (quote != 0 || ",}".indexOf(pattern.charAt(at)) < 0); at++) {
            char c = pattern.charAt(at);
            if (c == quote) {
                quote = 0;
            } else if (quote == 0 && (c == '"' || c == '\'')) {
                quote = c;
            }
        }
        if (quote != 0) {
            throw new IllegalArgumentException("a " + quote + " in %d is not closed");
        }
        String option = pattern.substring(start, at).trim();
        // Single quotes may also be those of the date format, around fixed text.
        return option.matches("\"[^\"]*\"|'[^']*'") ? option.substring(1, option.length() - 1) : option;
    }

    private boolean skip(String expected) {
        boolean found = pattern.startsWith(expected, at);
        at += found ? expected.length() : 0;
        return found;
    }

    /** Archives that the sink could not find again would never be compressed or deleted. */
    private static void check(NamePattern names) {
        Instant sample = Instant.parse("2001-11-22T13:44:55Z");
        String name = names.nameOf(sample, 0);
        for (String step : name.split("/", -1)) {
            if (step.isEmpty() || step.equals(".") || step.equals("..")) {
                throw new IllegalArgumentException("expected the path of a file, with no .. after a %d or %i");
            }
        }
        if (!names.matches(names.pathOf(sample, 0))) {
            throw new IllegalArgumentException("the dates and numbers in \"" + name + "\" cannot be told apart");
        }
    }
}
