package io.flintlog.rotation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A rolled file.
 *
 * @param dates what the {@code %d} of a name pattern stand for in its name; archives that share it are numbered together
 * @param time a time in the period that it covers
 */
record Archive(Path path, long number, String dates, Instant time, long bytes, Instant lastWritten) {
    /** Ends the name of a file until it is complete. */
    static final String UNFINISHED = ".tmp";

    /** Null if no regular file is there: it may have been compressed or deleted during the listing. */
    static @Nullable Archive at(Path path, long number) throws IOException {
        try {
            BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
            Instant written = file.lastModifiedTime().toInstant();
            return file.isRegularFile() ? new Archive(path, number, "", written, file.size(), written) : null;
        } catch (NoSuchFileException gone) {
            return null;
        }
    }

    Archive inPeriod(String newDates, Instant newTime) {
        return new Archive(path, number, newDates, newTime, bytes, lastWritten);
    }

    Archive movedTo(Path newPath, long newNumber, long newBytes) {
        return new Archive(newPath, newNumber, dates, time, newBytes, lastWritten);
    }

    Compression compression() {
        return Compression.of(path.toString());
    }

    boolean isUnfinished() {
        String name = path.toString();
        return name.endsWith(".gz" + UNFINISHED) || name.endsWith(".zip" + UNFINISHED);
    }

    static Path withSuffix(Path path, String suffix) {
        return path.resolveSibling(path.getFileName() + suffix);
    }

    /** Whether anything has this name, plain or compressed. The order of the tests is that of a compression's steps. */
    static boolean isTaken(Path plain) {
        return Files.exists(plain, LinkOption.NOFOLLOW_LINKS) || hasCompressedTwin(plain);
    }

    static boolean hasCompressedTwin(Path plain) {
        return Files.exists(withSuffix(plain, Compression.GZIP.suffix()), LinkOption.NOFOLLOW_LINKS)
                || Files.exists(withSuffix(plain, Compression.ZIP.suffix()), LinkOption.NOFOLLOW_LINKS);
    }
}
