package io.flintlog.recorder.file;

import static io.flintlog.recorder.file.RingLayout.FRAME_BYTES;
import static io.flintlog.recorder.file.RingLayout.HEADER_BYTES;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.flintlog.recorder.RecordingListener;
import io.flintlog.recorder.event.EventDecoder;
import io.flintlog.spi.LogEvent;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads a recording: it copies a piece, and then looks whether the tail has passed it meanwhile. It does not map the file,
 * since a mapping would crash on one that is cut short.
 */
final class RingReader implements StoredEvents {
    private static final int PIECE_BYTES = 1 << 16;

    private final Path path;
    private final RingBytes source;
    private final long capacity;

    /** The bytes from {@link #position} on. */
    private ByteBuffer piece = ByteBuffer.allocate(0);

    private long position = -1;
    private long end;
    private boolean live = true;
    private boolean hasIndex;
    private int nextIndex;
    private boolean lapped;
    private boolean damaged;
    private @Nullable String unreported;

    RingReader(Path path) throws IOException {
        this(path, new RingBytes.OfFile(FileChannel.open(path)));
    }

    /** The path is for messages. */
    RingReader(Path path, RingBytes source) throws IOException {
        this.path = path;
        this.source = source;
        ByteBuffer header = read(0, RingLayout.COUNTERS_END);
        int version = header.limit() < RingLayout.COUNTERS_END ? 0 : header.getInt(RingLayout.VERSION_AT);
        if (version != RingLayout.VERSION) {
            source.close();
            throw new IOException(path
                    + (version == 0
                            ? " is cut short in its header"
                            : " is a recording of version " + version + ", which needs a newer Flintlog"));
        }
        long claimed = header.getLong(RingLayout.CAPACITY_AT);
        capacity = claimed > 0 && claimed <= Integer.MAX_VALUE ? claimed : Math.max(1, source.size() - HEADER_BYTES);
    }

    private ByteBuffer read(long offset, int length) throws IOException {
        byte[] bytes = new byte[(int) Math.max(0, Math.min(length, source.size() - offset))];
        return ByteBuffer.wrap(bytes, 0, source.read(offset, bytes)).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** A copy is not atomic, so it is taken only if a second one agrees with it. */
    private ByteBuffer counters() throws IOException {
        ByteBuffer before = read(0, RingLayout.COUNTERS_END);
        while (true) {
            ByteBuffer after = read(0, RingLayout.COUNTERS_END);
            if (after.limit() < RingLayout.COUNTERS_END) {
                throw new IOException(path + " has been cut short");
            }
            long headMoved = after.getLong(RingLayout.HEAD_AT) - before.getLong(RingLayout.HEAD_AT);
            if (after.getLong(RingLayout.TAIL_AT) == before.getLong(RingLayout.TAIL_AT)
                    && headMoved >= 0
                    && headMoved < capacity) {
                return before;
            }
            before = after;
        }
    }

    @Override
    public void catchUp() throws IOException {
        if (!live) {
            return;
        }
        ByteBuffer counters = counters();
        long tail = counters.getLong(RingLayout.TAIL_AT);
        end = counters.getLong(RingLayout.HEAD_AT);
        if (tail < 0 || end < tail || end - tail > capacity || end > Long.MAX_VALUE / 2) {
            unreported = "its header is damaged, so its events may be out of order";
            live = false;
            position = 0;
            end = capacity;
        } else if (position < 0) {
            position = tail;
            nextIndex = (int) counters.getLong(RingLayout.OVERWRITTEN_AT);
        }
    }

    @Override
    public @Nullable LogEvent next(RecordingListener problems) throws IOException {
        LogEvent event = null;
        while (event == null && position < end) {
            event = step(problems);
        }
        if (unreported != null) {
            problems.onDamage(path + ": " + unreported);
            unreported = null;
        }
        return event;
    }

    @Override
    public void skipToEnd() throws IOException {
        skip(end - position);
        nextIndex = (int) counters().getLong(RingLayout.WRITTEN_AT);
    }

    private @Nullable LogEvent step(RecordingListener problems) throws IOException {
        long beforeEnd = capacity - position % capacity;
        if (beforeEnd < FRAME_BYTES) {
            skip(beforeEnd);
            return null;
        }
        if (!holds(FRAME_BYTES)) {
            return null;
        }
        int start = piece.position();
        if (piece.getShort(start) == RingLayout.PADDING && !damaged) {
            skip(beforeEnd);
            return null;
        }
        int length = piece.getInt(start + RingLayout.LENGTH_IN_FRAME);
        if (piece.getShort(start) == RingLayout.FRAME
                && length >= 0
                && length <= Math.min(Math.min(beforeEnd, end - position) - FRAME_BYTES, RingLayout.MAX_EVENT_BYTES)) {
            if (!holds(FRAME_BYTES + length)) {
                return null;
            }
            LogEvent event = decode(length, problems);
            if (event != null) {
                return event;
            }
        }
        if (!damaged && live) {
            unreported = "it is damaged at byte " + (HEADER_BYTES + position % capacity) + "; that part is skipped";
        }
        damaged = true;
        skip(1);
        return null;
    }

    private @Nullable LogEvent decode(int length, RecordingListener problems) {
        int start = piece.position();
        int checksum = RingLayout.checksum(piece.array(), start + RingLayout.INDEX_IN_FRAME, length + Integer.BYTES);
        int index = piece.getInt(start + RingLayout.INDEX_IN_FRAME);
        // Past damage, the search may come upon a whole frame of an earlier lap.
        boolean stale = live && hasIndex && index - nextIndex < 0;
        LogEvent event = checksum != piece.getInt(start + RingLayout.CHECKSUM_IN_FRAME) || stale
                ? null
                : EventDecoder.decode(piece.array(), start + FRAME_BYTES, length);
        if (event != null) {
            if (lapped) {
                problems.onLapped(Integer.toUnsignedLong(index - nextIndex));
            }
            nextIndex = index + 1;
            hasIndex = true;
            lapped = false;
            damaged = false;
            skip((long) FRAME_BYTES + length);
        }
        return event;
    }

    private void skip(long bytes) {
        position += bytes;
        piece.position((int) Math.min(piece.limit(), piece.position() + bytes));
    }

    /** Makes the piece hold this many bytes. If it cannot, the position has moved on. */
    private boolean holds(int bytes) throws IOException {
        if (piece.remaining() >= bytes) {
            return true;
        }
        long offset = position % capacity;
        int wanted = (int) Math.min(Math.min(capacity - offset, end - position), Math.max(bytes, PIECE_BYTES));
        piece = read(HEADER_BYTES + offset, wanted);
        long tail = live ? counters().getLong(RingLayout.TAIL_AT) : 0;
        if (tail > position) {
            lapped = true;
            piece.limit(0);
            position = tail;
        } else if (piece.remaining() < bytes) {
            unreported = piece.remaining() < wanted
                    ? "it is cut short; the events in the missing part are lost"
                    : "its last bytes are damaged";
            skip(Math.min(capacity - offset, end - position));
        } else {
            return true;
        }
        return false;
    }

    @Override
    public String statusJson() throws IOException {
        // The writer may be in the middle of replacing it.
        for (int attempt = 0; attempt < 3; attempt++) {
            ByteBuffer stored = read(RingLayout.STATUS_AT, HEADER_BYTES - RingLayout.STATUS_AT);
            int length = stored.limit() < 8 ? 0 : stored.getInt(0);
            if (length > 0
                    && length <= stored.limit() - 8
                    && stored.getInt(4) == RingLayout.checksum(stored.array(), stored.arrayOffset() + 8, length)) {
                return new String(stored.array(), stored.arrayOffset() + 8, length, StandardCharsets.UTF_8);
            }
        }
        return "";
    }

    @Override
    public Map<String, Object> status() throws IOException {
        Libraries.requireJackson();
        String json = statusJson();
        Map<String, Object> status = new LinkedHashMap<>(json.isEmpty() ? Map.of() : StatusJson.read(json));
        ByteBuffer counters = counters();
        Map<String, Object> ring = new LinkedHashMap<>();
        ring.put("capacity", capacity);
        ring.put("written", counters.getLong(RingLayout.WRITTEN_AT));
        ring.put("overwritten", counters.getLong(RingLayout.OVERWRITTEN_AT));
        ring.put("too_big", counters.getLong(RingLayout.TOO_BIG_AT));
        ring.put("wraps", counters.getLong(RingLayout.WRAPS_AT));
        status.put("recorder", ring);
        return status;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    /** Jackson is loaded only when a status is asked for. */
    private static final class StatusJson {
        private static final ObjectMapper MAPPER = new ObjectMapper();

        private StatusJson() {}

        static Map<String, Object> read(String json) throws IOException {
            return MAPPER.readValue(json, new TypeReference<Map<String, Object>>() {});
        }
    }
}
