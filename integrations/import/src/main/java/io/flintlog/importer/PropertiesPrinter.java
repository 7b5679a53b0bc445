package io.flintlog.importer;

import io.flintlog.importer.model.Finding;
import io.flintlog.importer.model.Keys;
import io.flintlog.importer.model.Text;
import io.flintlog.internal.diagnostics.Diagnostics;
import java.util.List;

/** Writes keys as a {@code flintlog.properties} that reads back to the same values. */
final class PropertiesPrinter {
    private PropertiesPrinter() {}

    static String print(String fileName, Keys keys, List<Finding> findings) {
        StringBuilder out = new StringBuilder("# Imported from " + Diagnostics.oneLine(fileName) + "\n");
        comments(
                "Parts with no equivalent:",
                findings.stream().filter(Finding::isReported).toList(),
                out);
        comments(
                "Notes:",
                findings.stream().filter(finding -> !finding.isReported()).toList(),
                out);
        List<String> secrets = keys.entries().stream()
                .flatMap(entry -> entry.text().references().stream())
                .filter(Text::isSecret)
                .distinct()
                .toList();
        comments("Secrets are not printed. Set these in the environment:", secrets, out);
        String group = null;
        for (Keys.Entry entry : keys.entries()) {
            String key = entry.key();
            String sink = key.startsWith("sink.") ? key.substring(0, key.indexOf('.', "sink.".length())) : "";
            out.append(sink.equals(group) ? "" : "\n")
                    .append(line(key, entry.text().template()));
            group = sink;
        }
        return out.toString();
    }

    private static void comments(String heading, List<?> items, StringBuilder out) {
        if (!items.isEmpty()) {
            out.append("#\n# ").append(heading).append('\n');
            items.forEach(item -> out.append("#   ")
                    .append(Diagnostics.oneLine(item.toString()))
                    .append('\n'));
        }
    }

    private static String line(String key, String value) {
        int level = key.indexOf("level.");
        // A key ends at a space or a colon, so such a logger is named in the value.
        if (level >= 0 && key.matches("(?s).*[\\s:].*")) {
            return line(
                    key.substring(0, level + "level".length()), key.substring(level + "level.".length()) + "=" + value);
        }
        return key + " = " + escape(value) + "\n";
    }

    private static String escape(String value) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            text.append(
                    c == '\\'
                            ? "\\\\"
                            : Character.isISOControl(c) ? String.format("\\u%04x", (int) c) : String.valueOf(c));
        }
        return text.toString();
    }
}
