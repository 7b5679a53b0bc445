package io.flintlog.rotation;

import io.flintlog.spi.Settings;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@code archive} keys.
 *
 * @param first the lowest index
 * @param namesLiveFile whether the live file is written under its archive's name
 * @param compression what the pattern's ending asks for
 */
record Naming(NamePattern pattern, Order order, long first, boolean namesLiveFile, Compression compression) {
    /** The key {@code archive.index}. */
    enum Order {
        RISING,
        /** The newest has the lowest index. */
        WINDOW,
        /** The newest has the highest index. */
        WINDOW_MAX
    }

    /** Logback or Log4j would compress these, so plain text under such a name would mislead. */
    private static final List<String> OTHER_COMPRESSIONS = List.of(".bz2", ".xz", ".zst", ".deflate", ".pack200");

    private static final long MAX_FIRST = 1_000_000;

    /** Null for the default names. */
    static @Nullable Naming read(Settings settings) {
        String text = settings.text("archive");
        if (text == null) {
            for (String key : List.of("archive.index", "archive.first", "archive.live")) {
                if (settings.text(key) != null) {
                    throw settings.invalid(key, "this needs a name pattern in the key archive");
                }
            }
            return null;
        }
        Order order = settings.choice("archive.index", Order.RISING);
        long first = settings.number("archive.first", 0, 0, MAX_FIRST);
        boolean live = settings.flag("archive.live", false);
        if (live && settings.text("path") != null) {
            throw settings.invalid("archive.live", "the live file is named by archive, so path must not be set");
        }
        if (live && order == Order.WINDOW) {
            throw settings.invalid("archive.index", "with archive.live no file is renamed; use rising or window-max");
        }
        NamePattern pattern = parse(text, settings);
        return new Naming(pattern, order, pattern.hasIndex() ? first : 0, live, Compression.of(text));
    }

    private static NamePattern parse(String text, Settings settings) {
        for (String suffix : OTHER_COMPRESSIONS) {
            if (text.endsWith(suffix)) {
                throw settings.invalid("archive", suffix + " files cannot be written; use .gz or .zip");
            }
        }
        if (File.separatorChar == '/') {
            // Refuses a Windows path in the same words as other keys. On Windows, a %d need not be a valid path.
            Path unused = settings.path("archive");
        }
        ZoneId zone = settings.zone("rotate.zone", ZoneId.systemDefault());
        try {
            return NameParser.parse(
                    text.substring(
                            0, text.length() - Compression.of(text).suffix().length()),
                    zone);
        } catch (InvalidPathException e) {
            throw settings.invalid("archive", "not a valid path: " + e.getReason());
        } catch (IllegalArgumentException e) {
            throw settings.invalid("archive", String.valueOf(e.getMessage()));
        }
    }

    /** Whether archives are renumbered at a roll. */
    boolean shifts() {
        return order != Order.RISING && pattern.hasIndex() && !namesLiveFile;
    }

    /**
     * What tells the files of the nth process on one path from those of the first: {@code -2}, or {@code -p2} where
     * the first would take {@code app-2.log} for its archive number 2.
     */
    String tagFor(int n, Path livePath) {
        String tag = "-" + n;
        Instant sample = Instant.parse("2001-11-22T13:44:55Z");
        String liveName = StampedArchives.inserting(livePath, tag).getFileName().toString();
        boolean clashes = pattern.match(liveName) != null
                || pattern.match(pattern.tagged(tag).nameOf(sample, first)) != null;
        return clashes ? "-p" + n : tag;
    }

    Naming tagged(String tag) {
        return tag.isEmpty() ? this : new Naming(pattern.tagged(tag), order, first, namesLiveFile, compression);
    }
}
