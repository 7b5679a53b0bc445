package io.flintlog.formats.pattern;

import io.flintlog.Level;
import io.flintlog.formats.text.Piece;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.LogEvent;

/** A text for each level. */
final class LevelText extends Segment {
    private final Piece[] texts = new Piece[Level.values().length];

    /** The texts are in the order of the levels. */
    LevelText(String... texts) {
        super(Input.LEVEL);
        for (int i = 0; i < texts.length; i++) {
            this.texts[i] = new Piece(texts[i]);
        }
    }

    static String[] names() {
        String[] names = new String[Level.values().length];
        for (Level level : Level.values()) {
            names[level.ordinal()] = level.name();
        }
        return names;
    }

    @Override
    void write(LogEvent event, ByteOutput out) {
        texts[event.level().ordinal()].write(out);
    }
}
