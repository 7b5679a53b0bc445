package io.flintlog.formats.pattern;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.flintlog.Level;
import io.flintlog.formats.text.Piece;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.LogEvent;
import org.jspecify.annotations.Nullable;

/** Remembers what a segment wrote for each logger, thread or call site. */
final class CachedSegment extends Segment {
    private static final int THREAD_SLOTS = 1024;
    private static final int SLOTS = 4096;

    private final Segment source;
    private final UserText text;
    private final ByteCache cache;

    private CachedSegment(Segment source, UserText text) {
        super(source.input);
        this.source = source;
        this.text = text;
        this.cache = new ByteCache(input == Input.THREAD ? THREAD_SLOTS : SLOTS);
    }

    /** The source's input must not be EVENT. */
    static Segment of(Segment source, UserText text) {
        if (source instanceof Literal || source instanceof LevelText) {
            return source;
        }
        return source.input == Input.NONE || source.input == Input.LEVEL
                ? new ByLevel(source)
                : new CachedSegment(source, text);
    }

    @Override
    void write(LogEvent event, ByteOutput out) {
        Object key = requireNonNullElse(keyOf(event), "");
        if (cache.replay(key, out)) {
            return;
        }
        int start = out.size();
        int marks = text.marks();
        source.write(event, out);
        // A replay would not tell UserText that the record needs escaping.
        if (text.marks() == marks) {
            cache.remember(key, out, start);
        }
    }

    private @Nullable Object keyOf(LogEvent event) {
        if (input == Input.LOGGER) {
            return event.component();
        }
        return input == Input.THREAD ? event.threadName() : event.caller();
    }

    private static final class ByLevel extends Segment {
        private final Segment source;
        private final @Nullable Piece[] written = new Piece[Level.values().length];

        ByLevel(Segment source) {
            super(source.input);
            this.source = source;
        }

        @Override
        void write(LogEvent event, ByteOutput out) {
            int level = event.level().ordinal();
            Piece known = written[level];
            if (known != null) {
                known.write(out);
                return;
            }
            int start = out.size();
            source.write(event, out);
            written[level] = new Piece(new String(out.array(), start, out.size() - start, UTF_8));
        }
    }
}
