package io.flintlog.recorder.file;

import io.flintlog.recorder.RecordingListener;
import io.flintlog.spi.LogEvent;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A recording or a snapshot, read one event at a time. */
public interface StoredEvents extends Closeable {
    /** Tells the two by their first bytes; null for any other file. */
    static @Nullable StoredEvents open(Path file) throws IOException {
        byte[] start;
        try (InputStream in = Files.newInputStream(file)) {
            start = in.readNBytes(RingLayout.MAGIC.length);
        }
        if (Arrays.equals(start, RingLayout.MAGIC)) {
            return new RingReader(file);
        }
        if (start.length < 4 || ByteBuffer.wrap(start).getInt() != SnapshotReader.LZ4_MAGIC) {
            return null;
        }
        Libraries.requireForSnapshots();
        return new SnapshotReader(file);
    }

    /** Lets {@link #next} go on to the events that have been written by now. */
    void catchUp() throws IOException;

    /** The next event, or null if there is none before the point of the last {@link #catchUp}. */
    @Nullable
    LogEvent next(RecordingListener problems) throws IOException;

    /** Passes over the events up to that point. */
    void skipToEnd() throws IOException;

    Map<String, Object> status() throws IOException;

    /** A recording's status as it is stored, for which no library is needed; empty if damaged, and for a snapshot. */
    default String statusJson() throws IOException {
        return "";
    }
}
