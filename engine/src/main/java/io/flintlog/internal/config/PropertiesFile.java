package io.flintlog.internal.config;

import io.flintlog.ConfigException;
import io.flintlog.internal.diagnostics.Diagnostics;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * Reads a properties file as people write it. {@link Properties} would silently turn {@code C:\new\app.log} into other
 * text, keep trailing spaces, and take a byte-order mark for part of the first key.
 */
final class PropertiesFile {
    static final int MAX_BYTES = 1 << 20;

    /** What a backslash may escape in a value. After any other, all of the value's backslashes are literal. */
    private static final String ESCAPABLE = "\\:=#! ";

    private PropertiesFile() {}

    static List<Setting> read(InputStream in, String name) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw new ConfigException(name + " is larger than 1MB, the limit for a configuration file");
        }
        TextLines lines = new TextLines(new ByteArrayInputStream(bytes), name, MAX_BYTES);
        List<Setting> settings = new ArrayList<>();
        for (String raw = lines.next(); raw != null; raw = lines.next()) {
            String line = trim(raw);
            if (line.isEmpty() || "#!;".indexOf(line.charAt(0)) >= 0) {
                continue;
            }
            String source = name + ", line " + lines.number();
            StringBuilder joined = new StringBuilder();
            while (isContinued(line)) {
                joined.append(line, 0, line.length() - 1);
                String more = lines.next();
                line = more == null ? "" : trim(more);
            }
            Setting setting = parse(joined.append(line).toString(), source);
            if (setting == null) {
                // The line itself is not shown: it may be a secret that lost its key.
                Diagnostics.report(source + ": expected key=value; the line is ignored");
            } else {
                settings.add(setting);
            }
        }
        return settings;
    }

    /** A final backslash continues a line, unless it ends a Windows path such as {@code C:\logs\}. */
    private static boolean isContinued(String line) {
        return line.endsWith("\\") && unescape(line) == null && unescape(line.substring(0, line.length() - 1)) != null;
    }

    private static @Nullable Setting parse(String line, String source) {
        int end = 0;
        while (end < line.length()
                && line.charAt(end) != '='
                && line.charAt(end) != ':'
                && !isBlank(line.charAt(end))) {
            end++;
        }
        if (end == 0 || end == line.length()) {
            return null;
        }
        String value = trim(line.substring(end));
        if (value.startsWith("=") || value.startsWith(":")) {
            value = trim(value.substring(1));
        }
        String unescaped = unescape(value);
        return new Setting(line.substring(0, end), unquote(unescaped == null ? value : unescaped), source);
    }

    /** The value with its escapes resolved, or null if one of its backslashes starts none. */
    private static @Nullable String unescape(String value) {
        StringBuilder text = new StringBuilder(value.length());
        int i = 0;
        while (i < value.length()) {
            char c = value.charAt(i);
            if (c != '\\') {
                text.append(c);
                i++;
            } else if (i + 1 < value.length() && ESCAPABLE.indexOf(value.charAt(i + 1)) >= 0) {
                text.append(value.charAt(i + 1));
                i += 2;
            } else if (value.startsWith("u", i + 1) && hasFourHexDigits(value, i + 2)) {
                text.append((char) HexFormat.fromHexDigits(value, i + 2, i + 6));
                i += 6;
            } else {
                return null;
            }
        }
        return text.toString();
    }

    private static boolean hasFourHexDigits(String text, int from) {
        for (int i = from; i < from + 4; i++) {
            if (i >= text.length() || !HexFormat.isHexDigit(text.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    /** Word processors turn straight quotes into curly ones. */
    private static String unquote(String value) {
        int quote = value.length() < 2 ? -1 : "\"'“‘".indexOf(value.charAt(0));
        boolean quoted = quote >= 0 && value.indexOf("\"'”’".charAt(quote), 1) == value.length() - 1;
        return quoted ? value.substring(1, value.length() - 1) : value;
    }

    /** Also removes the invisible characters that come with text pasted from a web page. */
    static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isBlank(text.charAt(start))) {
            start++;
        }
        while (end > start && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B;
    }
}
