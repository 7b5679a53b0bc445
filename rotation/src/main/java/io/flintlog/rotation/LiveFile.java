package io.flintlog.rotation;

import io.flintlog.spi.Batch;
import io.flintlog.spi.SinkContext;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The file that is being written. It is opened for appending, so a truncation by another program leaves no gap. */
final class LiveFile {
    /** logrotate makes the new file just after it has renamed the old, and complains if we are quicker. */
    private static final int REPLACEMENT_WAIT_MILLIS = 100;

    /** More than a batch holds, unless it is one huge record. */
    private static final int STAGING_BYTES = 512 * 1024;

    private final Path path;
    private final File asFile;
    private final SinkContext context;
    private final FileChannel channel;
    private final boolean regular;
    private final @Nullable Object identity;
    private final Instant lastWritten;

    /** The channel would copy to such a buffer anyway. Keeping one makes no garbage. */
    private final ByteBuffer staging;

    private long size;
    private long events;
    private boolean endsMidLine;
    private boolean headerChecked;
    private boolean unsynced;

    LiveFile(Path path, boolean countsEvents, SinkContext context, ByteBuffer staging) throws IOException {
        this.path = path;
        this.asFile = path.toFile();
        this.staging = staging;
        this.context = context;
        FileChannel opened = null;
        try {
            createFolderOf(path);
            opened = FileChannel.open(
                    path, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.APPEND);
            BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
            regular = attributes.isRegularFile();
            identity = attributes.fileKey();
            lastWritten = attributes.lastModifiedTime().toInstant();
            size = regular ? attributes.size() : 0;
            if (size > 0 && Files.isReadable(path)) {
                endsMidLine = !has(size - 1, new byte[] {'\n'});
                events = countsEvents ? countEvents() : 0;
            }
        } catch (IOException e) {
            if (opened != null) {
                opened.close();
            }
            throw Failures.of("open", path, e);
        }
        channel = opened;
    }

    static ByteBuffer newStaging() {
        return ByteBuffer.allocateDirect(STAGING_BYTES);
    }

    static void createFolderOf(Path path) throws IOException {
        Path folder = path.getParent();
        // On Java 17, createDirectories refuses a link to a folder.
        if (folder != null && !Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
    }

    /** Whether the path is a device or a pipe, which is written to and never rolled. */
    static boolean isSpecial(Path path) {
        return Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
    }

    static void awaitReplacement(Path path) {
        for (int waited = 0; waited < REPLACEMENT_WAIT_MILLIS && !Files.exists(path); waited++) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    long size() {
        return size;
    }

    long events() {
        return events;
    }

    /** When the file was last written before it was opened. */
    Instant lastWritten() {
        return lastWritten;
    }

    /** A look that makes no garbage: another file at the path would hardly have the very length that we wrote. */
    boolean seemsUntouched() {
        return size > 0 && asFile.length() == size && channel.isOpen();
    }

    /** Also takes note of what another program has cut from the file or added to it. */
    boolean isStillAtItsPath() {
        if (!regular) {
            return channel.isOpen();
        }
        BasicFileAttributes now;
        try {
            now = Files.readAttributes(path, BasicFileAttributes.class);
        } catch (NoSuchFileException gone) {
            return false;
        } catch (IOException cannotTell) {
            return channel.isOpen();
        }
        if (!Objects.equals(now.fileKey(), identity) || !channel.isOpen()) {
            return false;
        }
        if (now.size() < size) {
            events = 0;
            endsMidLine &= now.size() > 0;
            headerChecked = false;
        }
        size = now.size();
        return true;
    }

    /** Writes and settles the first records of the batch. After a failure, the whole ones are settled all the same. */
    void append(Batch batch, int records, boolean sync) throws IOException {
        int start = batch.start(0);
        long sizeAtStart = Long.MAX_VALUE;
        int whole = records;
        try {
            startLine(batch.header());
            sizeAtStart = size;
            write(batch.bytes(), start, batch.end(records - 1));
            if (sync) {
                sync();
            }
        } catch (IOException e) {
            whole = 0;
            int reached = start + (int) Math.max(0, size - sizeAtStart);
            while (whole < records && batch.end(whole) <= reached) {
                whole++;
            }
            takeBack(reached - (whole == 0 ? start : batch.end(whole - 1)));
            throw Failures.of("write", path, e);
        } finally {
            events += whole;
            batch.written(whole);
        }
    }

    private void startLine(byte[] header) throws IOException {
        if (endsMidLine) {
            write(new byte[] {'\n'}, 0, 1);
            endsMidLine = false;
        }
        if (!headerChecked && header.length > 0 && (size == 0 || !Files.isReadable(path) || !has(0, header))) {
            long sizeAtStart = size;
            try {
                write(header, 0, header.length);
            } catch (IOException e) {
                takeBack((int) (size - sizeAtStart));
                throw e;
            }
        }
        headerChecked = true;
    }

    /** In one call, so that the lines of another process which appends to the file come between ours and not within. */
    private void write(byte[] bytes, int from, int to) throws IOException {
        unsynced = true;
        int length = to - from;
        ByteBuffer source = length <= STAGING_BYTES
                ? staging.clear().put(bytes, from, length).flip()
                : ByteBuffer.wrap(bytes, from, length);
        while (source.hasRemaining()) {
            size += channel.write(source);
        }
    }

    /** Removes a torn record from the end, unless another writer has appended since; then it only gets its line end. */
    private void takeBack(int tornBytes) {
        if (tornBytes == 0) {
            return;
        }
        endsMidLine = true;
        try {
            if (regular && channel.size() == size) {
                channel.truncate(size - tornBytes);
                size -= tornBytes;
                endsMidLine = false;
            }
        } catch (IOException stillTorn) {
            // The failure of the write is the one to report.
        }
    }

    /** A failure is reported and not thrown: the records are in the file, and writing them again would double them. */
    void sync() {
        try {
            if (unsynced && regular) {
                channel.force(false);
            }
            unsynced = false;
        } catch (IOException e) {
            context.report(String.valueOf(Failures.of("sync", path, e).getMessage()));
        }
    }

    void close() throws IOException {
        try {
            channel.close();
        } catch (IOException e) {
            throw Failures.of("close", path, e);
        }
    }

    private boolean has(long offset, byte[] expected) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            return in.skip(offset) == offset && Arrays.equals(in.readNBytes(expected.length), expected);
        }
    }

    /** Lines that are headers, or continue an event of the {@code pretty} format, are not events. */
    private long countEvents() throws IOException {
        long count = 0;
        byte previous = '\n';
        byte[] chunk = new byte[1 << 16];
        try (InputStream in = Files.newInputStream(path)) {
            for (int length; (length = in.read(chunk)) > 0; ) {
                for (int i = 0; i < length; i++) {
                    if (previous == '\n' && chunk[i] != '#' && chunk[i] != ' ') {
                        count++;
                    }
                    previous = chunk[i];
                }
            }
        }
        return count;
    }
}
