package io.flintlog.internal.dispatch;

import io.flintlog.spi.Format;
import java.util.IdentityHashMap;

/** One encoder for each format instance of the sinks that were planned together. */
public final class Encoders {
    private final IdentityHashMap<Format, Encoder> byFormat = new IdentityHashMap<>();

    synchronized Encoder of(Format format) {
        Encoder encoder = byFormat.get(format);
        if (encoder == null) {
            encoder = new Encoder(format);
            byFormat.put(format, encoder);
        }
        return encoder;
    }

    synchronized void release() {
        for (Encoder encoder : byFormat.values()) {
            encoder.release();
        }
    }
}
