package io.flintlog.formats.pattern;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flintlog.Level;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.LogEvent;

/** A text for each level. */
final class LevelText extends Segment {
    private final byte[][] texts = new byte[Level.values().length][];

    /** The texts are in the order of the levels. */
    LevelText(String... texts) {
        super(Input.LEVEL);
        for (int i = 0; i < texts.length; i++) {
            this.texts[i] = texts[i].getBytes(UTF_8);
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
        out.write(texts[event.level().ordinal()]);
    }
}
