package io.flintlog.formats.members;

import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Fields;
import io.flintlog.spi.LogEvent;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes each field as one member. */
final class FlatPairs implements Value {
    /** What a key leads to. The path is there only if some rule reaches into the value. */
    private record Target(
            MemberNames.@Nullable Name name, @Nullable String path) {}

    private final Pairs pairs;
    private final JsonObject parent;
    private final Selection selection = new Selection();
    private final Map<String, Target> targets = new HashMap<>();
    private int generation;

    FlatPairs(Pairs pairs, JsonObject parent) {
        this.pairs = pairs;
        this.parent = parent;
    }

    @Override
    public void write(LogEvent event, ByteOutput out) {
        if (generation != parent.names.generation() || targets.size() > MemberNames.MAX_CACHED) {
            generation = parent.names.generation();
            targets.clear();
        }
        try {
            pairs.source().select(event, selection);
            for (int i = 0; i < selection.size(); i++) {
                write(selection.owner(i), selection.index(i), event, out);
            }
        } finally {
            selection.clear();
        }
    }

    private void write(Fields fields, int index, LogEvent event, ByteOutput out) {
        Target target = targets.get(fields.key(index));
        if (target == null) {
            target = learn(fields.key(index));
        }
        if (target.name != null) {
            parent.names.writeField(target.name, event, out);
            parent.writeValue(target.path, fields, index, pairs.values(), out);
        }
    }

    private Target learn(String key) {
        String original = pairs.naming().apply(key);
        String name = original == null ? null : parent.shape.nameOf(parent.path, original);
        Target target = new Target(null, null);
        if (original != null && name != null) {
            String path = Shape.path(parent.path, original);
            target = new Target(parent.names.get(name), parent.shape.reachesInto(path) ? path : null);
        }
        targets.put(key, target);
        return target;
    }
}
