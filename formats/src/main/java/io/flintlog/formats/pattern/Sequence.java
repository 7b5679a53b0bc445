package io.flintlog.formats.pattern;

import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.LogEvent;
import java.util.ArrayList;
import java.util.List;

/** Segments in a row. */
final class Sequence extends Segment {
    private final Segment[] parts;

    private Sequence(List<Segment> parts, Input input) {
        super(input);
        this.parts = parts.toArray(new Segment[0]);
    }

    static Segment of(Segment... parts) {
        return of(List.of(parts));
    }

    /** Nested sequences are flattened, so that runs can be cached across them. */
    static Segment of(List<Segment> parts) {
        List<Segment> flat = new ArrayList<>();
        Input input = Input.NONE;
        for (Segment part : parts) {
            flat.addAll(part instanceof Sequence nested ? List.of(nested.parts) : List.of(part));
            input = input.and(part.input);
        }
        return flat.size() == 1 ? flat.get(0) : new Sequence(flat, input);
    }

    /**
     * The same output, with one cache for each run of parts that share their input. Thus {@code " [%15.15t] "} is one
     * copy for each event, with its colours and its padding.
     */
    static Segment cached(Segment whole, UserText text) {
        List<Segment> runs = new ArrayList<>();
        List<Segment> run = new ArrayList<>();
        Input input = Input.NONE;
        for (Segment part : whole instanceof Sequence sequence ? List.of(sequence.parts) : List.of(whole)) {
            if (input.and(part.input) == Input.EVENT && !run.isEmpty()) {
                runs.add(CachedSegment.of(of(run), text));
                run.clear();
                input = Input.NONE;
            }
            if (part.input == Input.EVENT) {
                runs.add(part);
            } else {
                run.add(part);
                input = input.and(part.input);
            }
        }
        if (!run.isEmpty()) {
            runs.add(CachedSegment.of(of(run), text));
        }
        return of(runs);
    }

    /** The body of a group. If the group can be cached as a whole, a cache inside it would be wasted. */
    static Segment body(Segment whole, UserText text) {
        return whole.input == Input.EVENT ? cached(whole, text) : whole;
    }

    @Override
    void write(LogEvent event, ByteOutput out) {
        for (Segment part : parts) {
            part.write(event, out);
        }
    }
}
