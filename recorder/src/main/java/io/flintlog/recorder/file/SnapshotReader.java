package io.flintlog.recorder.file;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import io.flintlog.Level;
import io.flintlog.recorder.RecordingListener;
import io.flintlog.recorder.event.StoredEvent;
import io.flintlog.recorder.event.StoredFields;
import io.flintlog.spi.Failure;
import io.flintlog.spi.LogEvent;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.lz4.LZ4FrameInputStream;
import net.jpountz.xxhash.XXHashFactory;
import org.jspecify.annotations.Nullable;

/** Reads a snapshot as a stream, up to the first damage. */
final class SnapshotReader implements StoredEvents {
    /** As the first four bytes read from the left. */
    static final int LZ4_MAGIC = 0x04224D18;

    private static final CBORMapper MAPPER = new CBORMapper();
    private static final TypeReference<Map<String, Object>> MAP = new TypeReference<>() {};

    /** A few bytes of LZ4 can unpack to any size, so each event has an allowance. */
    private static final class Allowance extends FilterInputStream {
        private long left;

        Allowance(InputStream in) {
            super(in);
        }

        void renew() {
            left = 2L * RingLayout.MAX_EVENT_BYTES;
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            if (left <= 0) {
                throw new IOException("an event is larger than any that Flintlog writes");
            }
            int count = super.read(target, offset, length);
            left -= count;
            return count;
        }
    }

    private final Path path;
    private final Allowance in;
    private final JsonParser parser;
    private final Map<String, Object> status = new LinkedHashMap<>();
    private boolean over;

    SnapshotReader(Path path) throws IOException {
        this.path = path;
        InputStream file = new BufferedInputStream(Files.newInputStream(path));
        try {
            in = new Allowance(new LZ4FrameInputStream(
                    file,
                    LZ4Factory.safeInstance().safeDecompressor(),
                    XXHashFactory.safeInstance().hash32()));
            in.renew();
            parser = MAPPER.createParser(in);
            readUpToEvents();
        } catch (IOException | RuntimeException e) {
            file.close();
            throw new IOException(path + " cannot be read as a snapshot: " + firstLine(e), e);
        }
    }

    private void readUpToEvents() throws IOException {
        if (parser.nextToken() != JsonToken.START_OBJECT || !"flintlog_snapshot".equals(parser.nextFieldName())) {
            throw new IOException("it holds something else");
        }
        int version = parser.nextIntValue(0);
        if (version != SnapshotWriter.VERSION) {
            throw new IOException("it has version " + version + ", which needs a newer Flintlog");
        }
        for (String name;
                (name = parser.nextFieldName()) != null && parser.nextToken() != null && !name.equals("events"); ) {
            if (name.equals("status")) {
                status.putAll(parser.readValueAs(MAP));
            } else {
                status.put(name, parser.readValueAs(Object.class));
            }
        }
    }

    private static String firstLine(Exception failure) {
        return String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    }

    @Override
    public void catchUp() {}

    @Override
    public void skipToEnd() {
        over = true;
    }

    @Override
    public @Nullable LogEvent next(RecordingListener problems) {
        try {
            in.renew();
            over = over || parser.nextToken() == JsonToken.END_ARRAY;
            return over ? null : event(parser.readValueAs(MAP));
        } catch (IOException | RuntimeException e) {
            over = true;
            problems.onDamage(path + ": it is damaged or cut short (" + firstLine(e) + "); the rest cannot be read");
            return null;
        }
    }

    private static LogEvent event(Map<String, Object> map) {
        String message = required(map, "message");
        StackTraceElement caller = map.get("caller") instanceof Map<?, ?> at
                ? new StackTraceElement(required(at, "class"), required(at, "method"), (String) at.get("file"), (int)
                        number(at, "line"))
                : null;
        Failure error = map.get("error") instanceof Map<?, ?> cause
                ? new StoredEvent.StoredFailure(
                        required(cause, "type"), (String) cause.get("message"), required(cause, "stack"))
                : null;
        return new StoredEvent(
                number(map, "time_ns"),
                number(map, "seq"),
                Level.valueOf(required(map, "level")),
                (String) map.get("component"),
                message,
                (String) map.getOrDefault("template", message),
                required(map, "thread"),
                number(map, "thread_id"),
                caller,
                (String) map.get("trace_id"),
                (String) map.get("span_id"),
                error,
                StoredFields.of((Map<?, ?>) map.getOrDefault("fields", Map.of())));
    }

    private static String required(Map<?, ?> map, String name) {
        return (String) requireNonNull(map.get(name), name);
    }

    private static long number(Map<?, ?> map, String name) {
        return ((Number) requireNonNull(map.get(name), name)).longValue();
    }

    @Override
    public Map<String, Object> status() {
        return status;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
