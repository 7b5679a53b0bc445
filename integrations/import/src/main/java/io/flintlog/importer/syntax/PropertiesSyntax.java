package io.flintlog.importer.syntax;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;

/** Reads a file as {@link Properties} does, and keeps the order and the lines. */
public final class PropertiesSyntax {
    private PropertiesSyntax() {}

    public static List<Element.Attribute> read(SourceText source) {
        List<Element.Attribute> entries = new ArrayList<>();
        List<String> lines = source.lines();
        int next = 0;
        while (next < lines.size()) {
            String line = lines.get(next++).stripLeading();
            Origin origin = source.at(next);
            if (line.startsWith("#") || line.startsWith("!")) {
                continue;
            }
            StringBuilder entry = new StringBuilder(line);
            while (isContinued(line) && next < lines.size()) {
                line = lines.get(next++);
                entry.append('\n').append(line);
            }
            Properties one = new Properties();
            try {
                one.load(new StringReader(entry.toString()));
            } catch (IOException | IllegalArgumentException malformed) {
                throw origin.malformed("a backslash and a u must be followed by four hex digits; double the backslash");
            }
            for (String key : one.stringPropertyNames()) {
                entries.add(new Element.Attribute(key, one.getProperty(key, ""), origin));
            }
        }
        return entries;
    }

    private static boolean isContinued(String line) {
        int backslashes = 0;
        while (backslashes < line.length() && line.charAt(line.length() - 1 - backslashes) == '\\') {
            backslashes++;
        }
        return backslashes % 2 == 1;
    }
}
