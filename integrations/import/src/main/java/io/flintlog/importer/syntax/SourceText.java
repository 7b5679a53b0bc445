package io.flintlog.importer.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.flintlog.ConfigException;
import io.flintlog.internal.config.FileContent;
import io.flintlog.internal.config.TextLines;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The lines of a file, whatever its encoding and line ends. */
public record SourceText(String name, List<String> lines) {
    private static final int MAX_LINE_BYTES = 1 << 21;
    private static final Pattern DECLARED_ENCODING =
            Pattern.compile("\\s*<\\?xml[^>]*\\sencoding\\s*=\\s*[\"']([^\"'>]+)");

    public static SourceText of(FileContent file) {
        if (file.isTooLarge()) {
            throw new ConfigException(file.name() + " is larger than 1MB, the limit for a configuration file");
        }
        try (InputStream in = file.open()) {
            Matcher declared = DECLARED_ENCODING.matcher(new String(file.open().readNBytes(200), ISO_8859_1));
            // Editors change a file between the Unicode encodings and leave its declaration, so the bytes decide there.
            if (declared.lookingAt()
                    && !declared.group(1).toUpperCase(Locale.ROOT).startsWith("UTF")) {
                return of(file.name(), new String(in.readAllBytes(), charset(declared.group(1), file)));
            }
            List<String> lines = new ArrayList<>();
            TextLines reader = new TextLines(in, file.name(), MAX_LINE_BYTES);
            for (String line = reader.next(); line != null; line = reader.next()) {
                lines.add(line);
            }
            return new SourceText(file.name(), lines);
        } catch (IOException e) {
            throw new ConfigException("cannot read " + file.name() + ": " + e.getMessage());
        }
    }

    public static SourceText of(String name, String text) {
        return new SourceText(name, text.lines().toList());
    }

    private static Charset charset(String name, FileContent file) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            throw new Origin(file.name(), 1).malformed("Java knows no encoding \"" + name + "\"");
        }
    }

    public String joined() {
        return String.join("\n", lines);
    }

    public Origin at(long line) {
        return new Origin(name, Math.max(1, line));
    }
}
