package io.flintlog.cli.sources;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A log that is being written and rolled, as one stream. It ends at the last whole line for now, and goes on after
 * {@link #catchUp}.
 */
final class GrowingFile extends InputStream {
    private final Path path;
    private final Pattern archiveNames;
    private final Deque<Path> missedArchives = new ArrayDeque<>();
    private FileChannel channel;
    private @Nullable Object identity;
    private long lastArchive;
    private long position;
    private long limit;
    private boolean moved;
    private InputStream archive = InputStream.nullInputStream();

    GrowingFile(Path path) throws IOException {
        String name = path.getFileName().toString();
        int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
        this.path = path;
        this.archiveNames = Pattern.compile(Pattern.quote(name.substring(0, dot)) + "\\.[\\dT-]{19}\\.(\\d{6,18})"
                + Pattern.quote(name.substring(dot)) + "(\\.gz|\\.zip)?");
        this.channel = open();
        catchUp();
    }

    /** Opens the file at the path, at a moment when no roll comes between that and the listing of the archives. */
    private FileChannel open() throws IOException {
        while (true) {
            identity = identityNow();
            FileChannel opened = FileChannel.open(path);
            NavigableMap<Long, Path> archives = archives();
            if (Objects.equals(identity, identityNow())) {
                // The first new archive is the file that has just been read.
                archives.tailMap(lastArchive, false).values().stream()
                        .skip(moved ? 1 : Long.MAX_VALUE)
                        .forEach(missedArchives::add);
                lastArchive = archives.isEmpty() ? lastArchive : archives.lastKey();
                return opened;
            }
            opened.close();
        }
    }

    private @Nullable Object identityNow() throws IOException {
        return Files.readAttributes(path, BasicFileAttributes.class).fileKey();
    }

    private NavigableMap<Long, Path> archives() throws IOException {
        NavigableMap<Long, Path> archives = new TreeMap<>();
        try (DirectoryStream<Path> files =
                Files.newDirectoryStream(path.toAbsolutePath().getParent())) {
            for (Path file : files) {
                Matcher name = archiveNames.matcher(file.getFileName().toString());
                if (name.matches()) {
                    archives.put(
                            Long.valueOf(name.group(1)),
                            file.resolveSibling(file.getFileName().toString().replaceAll("\\.(gz|zip)$", "")));
                }
            }
        }
        return archives;
    }

    void catchUp() throws IOException {
        try {
            if (moved && position >= channel.size()) {
                FileChannel next = open();
                channel.close();
                channel = next;
                position = 0;
                moved = false;
            }
            moved = !Objects.equals(identity, identityNow());
        } catch (NoSuchFileException betweenRenameAndCreate) {
            // The next look will find the new file.
        }
        long size = channel.size();
        if (size < position) {
            position = 0;
        }
        limit = moved ? size : endOfLastLine(size);
    }

    private long endOfLastLine(long size) throws IOException {
        ByteBuffer piece = ByteBuffer.allocate(4096);
        for (long end = size; end > position; end -= piece.capacity()) {
            long start = Math.max(position, end - piece.capacity());
            channel.read(piece.clear().limit((int) (end - start)), start);
            for (int i = piece.position() - 1; i >= 0; i--) {
                if (piece.get(i) == '\n') {
                    return start + i + 1;
                }
            }
        }
        return position;
    }

    void skipToEnd() {
        position = limit;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        int count = archive.read(target, offset, length);
        while (count < 0 && !missedArchives.isEmpty()) {
            archive.close();
            archive = InputStream.nullInputStream();
            archive = openArchive(missedArchives.remove());
            count = archive.read(target, offset, length);
        }
        if (count >= 0 || position >= limit) {
            return count;
        }
        count = channel.read(ByteBuffer.wrap(target, offset, (int) Math.min(length, limit - position)), position);
        position += Math.max(0, count);
        return count;
    }

    private static InputStream openArchive(Path plain) throws IOException {
        try {
            return Files.newInputStream(plain);
        } catch (NoSuchFileException compressedMeanwhile) {
            Path zip = plain.resolveSibling(plain.getFileName() + ".zip");
            return Files.exists(zip)
                    ? new ZipContent(Files.newInputStream(zip))
                    : new GZIPInputStream(Files.newInputStream(plain.resolveSibling(plain.getFileName() + ".gz")));
        }
    }

    @Override
    public void close() throws IOException {
        try (InputStream unused = archive) {
            channel.close();
        }
    }
}
