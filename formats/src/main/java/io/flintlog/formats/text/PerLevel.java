package io.flintlog.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flintlog.Level;
import io.flintlog.spi.ByteOutput;
import java.util.ArrayList;
import java.util.List;

/** A piece of output that depends on the level alone, encoded once. */
public final class PerLevel {
    private final byte[][] pieces;

    /** One text for each level, from TRACE to CRITICAL, between a common prefix and suffix. */
    public PerLevel(String prefix, List<String> texts, String suffix) {
        pieces = new byte[Level.values().length][];
        for (int i = 0; i < pieces.length; i++) {
            pieces[i] = (prefix + texts.get(i) + suffix).getBytes(UTF_8);
        }
    }

    /** The level's own name. */
    public static PerLevel named(String prefix, String suffix) {
        List<String> names = new ArrayList<>();
        for (Level level : Level.values()) {
            names.add(level.name());
        }
        return new PerLevel(prefix, names, suffix);
    }

    public void write(Level level, ByteOutput out) {
        out.write(pieces[level.ordinal()]);
    }
}
