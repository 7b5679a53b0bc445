package io.flintlog.network.delivery;

import io.flintlog.spi.SinkContext;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Records that wait on disk, in order, in segments that are deleted as they are delivered. Not thread-safe. */
final class Spool {
    private static final int SEGMENT_BYTES = 4 << 20;

    /** No segment of ours is larger, even with the largest event that the limits allow. */
    private static final int MAX_READ_BYTES = 1 << 30;

    /** A channel copies what it writes to direct memory, which may be scarce. */
    private static final int WRITE_BYTES = 64 << 10;

    private static final class Segment {
        final long number;
        long bytes;
        int records;

        /** The records before this index have been taken for delivery. */
        int taken;

        Segment(long number) {
            this.number = number;
        }
    }

    private final SpoolFolder folder;
    private final long maxBytes;
    private final int parcelBytes;
    private final SinkContext context;
    private final Deque<Segment> segments = new ArrayDeque<>();
    private boolean open;
    private long lastNumber;
    private long bytes;

    /** The last segment, while it is being appended to. */
    private @Nullable FileChannel tail;

    /** The first segment, while it is being replayed. */
    private SegmentFormat.@Nullable Reader head;

    Spool(SpoolFolder folder, long maxBytes, int parcelBytes, SinkContext context) {
        this.folder = folder;
        this.maxBytes = maxBytes;
        this.parcelBytes = parcelBytes;
        this.context = context;
    }

    /** Finds what an earlier run left, the first time that it succeeds; true then. */
    boolean open() throws IOException {
        if (open) {
            return false;
        }
        try {
            int owner = folder.claim();
            if (owner > 1) {
                context.report("another process uses the spool " + folder.path() + "; this one's files have the number "
                        + owner);
            }
            recover();
        } catch (Throwable e) {
            // A claim that stayed would send the next attempt to other files, and leave these events behind.
            folder.release();
            throw failure("open", e);
        }
        open = true;
        return true;
    }

    private void recover() throws IOException {
        SpoolFolder.Cursor cursor = folder.readCursor();
        List<Segment> found = new ArrayList<>();
        lastNumber = cursor.segment();
        for (long number :
                folder.segments(file -> leave(file, "its events were encoded for other settings of this sink"))) {
            lastNumber = Math.max(lastNumber, number);
            Segment segment = new Segment(number);
            SegmentFormat.Reader reader = read(segment);
            if (reader.version() != SegmentFormat.VERSION) {
                leave(folder.segment(number), "it has version " + reader.version() + ", from a newer Flintlog");
                continue;
            }
            segment.bytes = Files.size(folder.segment(number));
            segment.records = reader.countRecords();
            segment.taken = number == cursor.segment() ? Math.min(cursor.index(), segment.records) : 0;
            found.add(segment);
        }
        for (Segment segment : found) {
            segments.add(segment);
            bytes += segment.bytes;
            context.backlog().recovered((long) segment.records - segment.taken);
        }
    }

    private void leave(Path file, String reason) {
        context.report("leaving " + file + " as it is: " + reason);
    }

    private SegmentFormat.Reader read(Segment segment) throws IOException {
        Path file = folder.segment(segment.number);
        try {
            long size = Files.size(file);
            byte[] content = new byte[size > MAX_READ_BYTES ? 0 : (int) size];
            // Files.readAllBytes would need as much direct memory again.
            try (InputStream in = new FileInputStream(file.toFile())) {
                int length = in.readNBytes(content, 0, content.length);
                return new SegmentFormat.Reader(length == content.length ? content : Arrays.copyOf(content, length));
            }
        } catch (NoSuchFileException deleted) {
            return new SegmentFormat.Reader(new byte[0]);
        }
    }

    boolean isEmpty() {
        return segments.isEmpty();
    }

    /** Adds all of the parcel's records, or none. */
    void append(Parcel parcel) throws IOException {
        if (!open) {
            throw new IOException("the spool " + folder.path() + " is not open; events wait in memory");
        }
        if (tail != null && segments.getLast().bytes >= Math.min(SEGMENT_BYTES, maxBytes / 8)) {
            seal();
        }
        Segment segment = tail == null ? new Segment(lastNumber + 1) : segments.getLast();
        ByteBuffer frames = SegmentFormat.encode(parcel, segment.records);
        if (bytes + frames.limit() > maxBytes) {
            throw new IOException("the spool " + folder.path()
                    + " is full; newer events wait in memory, and are dropped when that is full");
        }
        try {
            if (tail == null) {
                tail = folder.create(++lastNumber);
                segments.add(segment);
            }
            while (frames.hasRemaining()) {
                int length = Math.min(WRITE_BYTES, frames.remaining());
                frames.position(frames.position() + tail.write(frames.slice(frames.position(), length)));
            }
        } catch (Throwable e) {
            takeBackFrom(segment);
            throw failure("write to", e);
        }
        segment.records += parcel.records();
        segment.bytes += frames.limit();
        bytes += frames.limit();
    }

    private void takeBackFrom(Segment segment) {
        if (tail == null) {
            return;
        }
        if (segment.records == 0) {
            segments.removeLastOccurrence(segment);
        }
        try (FileChannel torn = tail) {
            tail = null;
            torn.truncate(segment.bytes);
            if (segment.records == 0) {
                Files.delete(folder.segment(segment.number));
            }
        } catch (IOException stillTorn) {
            // A reader skips what is torn.
        }
    }

    /** Adds to an empty spool a parcel whose delivery is under way, as if {@link #take} had returned it. */
    void appendAsTaken(Parcel parcel) throws IOException {
        append(parcel);
        segments.getLast().taken = parcel.records();
    }

    private void seal() throws IOException {
        FileChannel written = tail;
        tail = null;
        if (written != null) {
            written.close();
        }
    }

    /** The oldest records, or null if there are none. They stay on disk until {@link #commit}. */
    @Nullable
    Parcel take() throws IOException {
        for (Segment segment; (segment = segments.peek()) != null; commit()) {
            if (segments.size() == 1) {
                seal();
            }
            try {
                head = head == null ? read(segment) : head;
            } catch (IOException e) {
                throw failure("read", e);
            }
            SegmentFormat.Reader reader = head;
            // After an Error the reader is past records that nobody has, so the segment must then be read anew.
            head = null;
            Parcel parcel = takeFrom(segment, reader);
            head = reader;
            if (parcel.records() > 0) {
                return parcel;
            }
            skipTo(segment, segment.records);
        }
        return null;
    }

    /** Takes records up to the next gap. They count as taken only once the parcel is complete. */
    private Parcel takeFrom(Segment segment, SegmentFormat.Reader reader) {
        Parcel parcel = new Parcel();
        parcel.spooled = true;
        while (reader.advance()) {
            int next = segment.taken + parcel.records();
            if (reader.index() < next || reader.index() >= segment.records) {
                continue;
            }
            if (!parcel.takes(reader.length(), parcelBytes) || (reader.index() > next && parcel.records() > 0)) {
                reader.stepBack();
                break;
            }
            if (parcel.records() == 0) {
                skipTo(segment, reader.index());
            }
            reader.copyTo(parcel);
        }
        segment.taken += parcel.records();
        return parcel;
    }

    private void skipTo(Segment segment, int index) {
        if (index > segment.taken) {
            context.backlog().dropped((long) index - segment.taken);
            segment.taken = index;
            context.report("events were dropped: " + folder.segment(segment.number) + " is damaged or gone");
        }
    }

    /** Forgets the records that have been taken. A failure here can only make a later run repeat them. */
    void commit() throws IOException {
        Segment segment = segments.getFirst();
        try {
            if (segment.taken < segment.records) {
                folder.writeCursor(new SpoolFolder.Cursor(segment.number, segment.taken));
                return;
            }
            segments.removeFirst();
            bytes -= segment.bytes;
            head = null;
            if (segments.isEmpty()) {
                seal();
            }
            Files.deleteIfExists(folder.segment(segment.number));
            folder.deleteCursor();
        } catch (IOException e) {
            throw failure("tidy", e);
        }
    }

    /** Fails if the folder could not be made or written to. It changes nothing. */
    void check() throws IOException {
        Path existing = folder.path();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new IOException("the spool cannot be written: " + existing + " is not a writable folder");
        }
    }

    void close() throws IOException {
        try {
            seal();
        } finally {
            folder.release();
        }
    }

    private IOException failure(String step, Throwable cause) {
        // Without the segment's name, which changes with each try, the same failure is reported once.
        String reason = cause instanceof FileSystemException named
                ? named.getReason()
                : cause instanceof IOException ? cause.getMessage() : cause.toString();
        return new IOException(
                "cannot " + step + " the spool " + folder.path() + ": "
                        + (reason == null ? cause.getClass().getSimpleName() : reason),
                cause);
    }
}
