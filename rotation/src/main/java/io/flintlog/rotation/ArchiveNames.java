package io.flintlog.rotation;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names the archives of {@code app.log} as {@code app.2026-01-02T03-04-05.000017.log}, and knows no others as its own. */
final class ArchiveNames {
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH-mm-ss", Locale.ROOT);

    private final Path live;
    private final Pattern own;

    ArchiveNames(Path live) {
        this.live = live;
        this.own = Pattern.compile(
                Pattern.quote(stemOf(live)) + "\\.\\d{4}-\\d\\d-\\d\\dT\\d\\d-\\d\\d-\\d\\d\\.(\\d{6,18})"
                        + Pattern.quote(extensionOf(live)) + "(\\.gz(\\.tmp)?)?");
    }

    /** The path with text put between its stem and its extension. */
    static Path inserting(Path path, String text) {
        return path.resolveSibling(stemOf(path) + text + extensionOf(path));
    }

    private static String stemOf(Path path) {
        String name = path.getFileName().toString();
        return name.substring(0, name.length() - extensionOf(path).length());
    }

    /** A live file called app.gz is no more compressed than any other, so that does not count as an extension. */
    private static String extensionOf(Path path) {
        String name = path.getFileName().toString();
        int dot = name.lastIndexOf('.');
        return dot <= 0 || name.endsWith(Archive.COMPRESSED) ? "" : name.substring(dot);
    }

    Path pathFor(ZonedDateTime started, long number) {
        return inserting(live, "." + STAMP.format(started) + "." + String.format(Locale.ROOT, "%06d", number));
    }

    /** Oldest first. */
    List<Archive> list() throws IOException {
        Path folder = requireNonNull(live.getParent());
        List<Archive> archives = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                Matcher name = own.matcher(entry.getFileName().toString());
                if (name.matches()) {
                    add(archives, entry, Long.parseLong(name.group(1)));
                }
            }
        } catch (IOException e) {
            throw Failures.of("list", folder, e);
        }
        archives.sort(Comparator.comparingLong(Archive::number).thenComparing(Archive::path));
        return archives;
    }

    private static void add(List<Archive> archives, Path path, long number) throws IOException {
        try {
            BasicFileAttributes attributes =
                    Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
            if (attributes.isRegularFile()) {
                archives.add(new Archive(
                        path,
                        number,
                        attributes.size(),
                        attributes.lastModifiedTime().toInstant()));
            }
        } catch (NoSuchFileException gone) {
            // It was compressed or deleted during the listing.
        }
    }
}
