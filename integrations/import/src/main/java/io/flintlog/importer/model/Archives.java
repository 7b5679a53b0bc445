package io.flintlog.importer.model;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the name patterns of both libraries' archives share. */
public final class Archives {
    private static final Pattern DATE = Pattern.compile("%d(?:ate)?(?:\\{([^}]*)})?");
    private static final Pattern INDEX = Pattern.compile("%\\d*i");
    private static final Pattern OTHER_COMPRESSION = Pattern.compile("\\.(bz2|xz|zst|deflate|pack200)$");

    private Archives() {}

    /** The setting as the key {@code archive} takes it. Null, with a report, if it cannot name archives. */
    public static @Nullable Text usable(@Nullable Text pattern, Part owner) {
        if (pattern == null || !(hasDate(pattern) || hasIndex(pattern))) {
            owner.report("the archives' name pattern lacks %d and %i; Flintlog's own names are used");
            return null;
        }
        Matcher other = OTHER_COMPRESSION.matcher(pattern.value());
        if (other.find()) {
            owner.report("compression to " + other.group() + " has no equivalent; the archives are .gz");
        }
        return Appender.literalPath(
                pattern.map(text -> OTHER_COMPRESSION.matcher(text).replaceFirst(".gz")));
    }

    public static boolean hasDate(Text pattern) {
        return DATE.matcher(pattern.value()).find();
    }

    public static boolean hasIndex(Text pattern) {
        return INDEX.matcher(pattern.value()).find();
    }

    /** The same pattern, in which no date causes a roll. */
    public static Text withoutRolling(Text pattern) {
        return pattern.map(text -> withAuxFrom(text, 0));
    }

    /** The same pattern, in which only the first date without {@code aux} causes a roll, as in Logback. */
    public static Text rollingOnFirstDate(Text pattern) {
        return pattern.map(text -> {
            for (Matcher date = DATE.matcher(text); date.find(); ) {
                if (!isAux(date.group())) {
                    return withAuxFrom(text, date.end());
                }
            }
            return text;
        });
    }

    private static String withAuxFrom(String pattern, int start) {
        return pattern.substring(0, start)
                + DATE.matcher(pattern.substring(start)).replaceAll(date -> {
                    String format = date.group(1) == null ? "yyyy-MM-dd" : date.group(1);
                    return Matcher.quoteReplacement(isAux(date.group()) ? date.group() : "%d{" + format + ", aux}");
                });
    }

    private static boolean isAux(String date) {
        return date.matches("(?i).*,\\s*aux\\s*[,}].*");
    }

    /** The letter of the shortest unit in its dates: s, m, h, d, w or M. */
    public static char finestUnit(Text pattern) {
        StringBuilder letters = new StringBuilder();
        for (Matcher date = DATE.matcher(pattern.value()); date.find(); ) {
            letters.append(date.group(1) == null ? "d" : date.group(1).replaceAll("'[^']*'|,.*", ""));
        }
        for (String unit : new String[] {"sS", "m", "hHkK", "dDFE", "wW"}) {
            if (letters.chars().anyMatch(letter -> unit.indexOf(letter) >= 0)) {
                return unit.charAt(0);
            }
        }
        return 'M';
    }

    /** A name that one of the archives could have. */
    public static String example(Text pattern) {
        String dated = DATE.matcher(pattern.value())
                .replaceAll(date -> Matcher.quoteReplacement(
                        date.group(1) == null
                                ? "1111-11-11"
                                : date.group(1).replaceAll(",.*", "").replaceAll("[A-Za-z]", "1")));
        return INDEX.matcher(dated.replaceAll("(?<!\\$)\\{[^}]*}", "")).replaceAll("1");
    }
}
