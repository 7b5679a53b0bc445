package io.flintlog.importer.log4j;

import io.flintlog.importer.model.Archives;
import io.flintlog.importer.model.Keys;
import io.flintlog.importer.model.Part;
import io.flintlog.importer.model.Text;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Log4j's {@code Delete} action. When in doubt it keeps the files: no key may delete what Log4j would have kept. */
final class Deletion {
    private final Part delete;
    private final Keys keys;

    /** Each is one of the conditions that must all hold, as limits of which any is enough. */
    private final List<List<Part>> limits = new ArrayList<>();

    Deletion(Part delete, Keys keys) {
        this.delete = delete;
        this.keys = keys;
    }

    void apply(@Nullable Text archive) {
        if (delete.flag("testMode", false)) {
            return;
        }
        Keys kept = new Keys();
        try {
            boolean isUsable = archive != null
                    && collect(delete, relativeExample(archive))
                    && limits.size() == 1
                    && limits.get(0).stream().allMatch(limit -> put(limit, kept));
            if (isUsable) {
                keys.putAll("", kept);
                return;
            }
        } catch (IllegalArgumentException | DateTimeParseException malformed) {
            // Reported below, like any other action that cannot be carried over.
        }
        delete.report("this Delete has no equivalent, or does not match the appender's archives, so it deletes nothing;"
                + " see the keys keep.age, keep.files and keep.size");
    }

    private Path relativeExample(Text archive) {
        Path base = Path.of(delete.word("basePath", "")).toAbsolutePath().normalize();
        Path example = Path.of(Archives.example(archive)).toAbsolutePath().normalize();
        Path relative = base.relativize(example);
        if (!example.startsWith(base) || relative.getNameCount() > delete.number("maxDepth", 1)) {
            throw new IllegalArgumentException("the archives are out of its reach");
        }
        return relative;
    }

    /** False if a condition does not hold for the archives, or is unknown. */
    private boolean collect(Part parent, Path example) {
        for (Part condition : conditionsOf(parent)) {
            boolean holds = switch (condition.element().kind()) {
                case "ifall" -> true;
                case "iffilename" -> matches(condition, example);
                case "ifany" -> limits.add(conditionsOf(condition));
                default -> limits.add(List.of(condition));
            };
            if (!holds || (!condition.element().is("IfAny") && !collect(condition, example))) {
                return false;
            }
        }
        return true;
    }

    private static List<Part> conditionsOf(Part parent) {
        return parent.children(
                child -> child.kind().startsWith("if") || child.kind().endsWith("condition"));
    }

    private static boolean matches(Part condition, Path example) {
        String glob = condition.word("glob", "");
        String rule = glob.isEmpty()
                ? "regex:" + condition.word("regex", "")
                : glob.startsWith("glob:") ? glob : "glob:" + glob;
        return FileSystems.getDefault().getPathMatcher(rule).matches(example);
    }

    private boolean put(Part limit, Keys kept) {
        String key;
        Text value;
        if (limit.element().is("IfLastModified")) {
            key = "keep.age";
            value = Text.of(age(limit.word("age", "")));
        } else if (limit.element().is("IfAccumulatedFileSize")) {
            key = "keep.size";
            value = limit.size("exceeds");
        } else {
            key = "keep.files";
            // In a window that key counts within one period, which is not what the condition means.
            boolean isCount = limit.element().is("IfAccumulatedFileCount");
            value = isCount && keys.value("archive.index").isEmpty() ? limit.count("exceeds") : null;
        }
        kept.put(key, value, limit.origin());
        return value != null && conditionsOf(limit).isEmpty();
    }

    /** Log4j's durations are those of ISO 8601, with the P and the T optional. */
    private static String age(String written) {
        String bare = written.toUpperCase(Locale.ROOT).replaceAll("[PT]", "");
        String iso = "P" + (bare.endsWith("D") ? bare : bare.contains("D") ? bare.replace("D", "DT") : "T" + bare);
        long seconds = Math.max(1, Duration.parse(iso).toSeconds());
        return seconds % 86_400 == 0 ? seconds / 86_400 + "d" : seconds + "s";
    }
}
