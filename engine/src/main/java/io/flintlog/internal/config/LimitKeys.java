package io.flintlog.internal.config;

import io.flintlog.internal.event.Limits;
import io.flintlog.spi.Settings;

/** Reads the keys that decide how values are captured: {@code limit.*} and {@code objects}. */
public final class LimitKeys {
    private LimitKeys() {}

    public static Limits read(Settings settings) {
        return new Limits(
                (int) settings.size("limit.event", Limits.DEFAULT.bytes(), 256, 128 << 20),
                (int) settings.number("limit.fields", Limits.DEFAULT.fields(), 1, 1_000_000),
                (int) settings.number("limit.depth", Limits.DEFAULT.depth(), 1, 500),
                settings.choice("objects", Limits.DEFAULT.objects()));
    }
}
