package io.flintlog.network.connection;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;

/** The ways to compress a body, all at the fastest level. */
public enum Compression {
    NONE,
    GZIP,
    ZLIB;

    private static final class FastGzip extends GZIPOutputStream {
        FastGzip(OutputStream out) throws IOException {
            super(out, 8192);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }

    private static final class FastZlib extends DeflaterOutputStream {
        FastZlib(OutputStream out) {
            super(out);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }

    /** Reads the key {@code compression}; the first of the words is the default. */
    public static Compression read(Options options, String... words) {
        return valueOf(options.oneOf("compression", words).toUpperCase(Locale.ROOT));
    }

    public ByteBuffer apply(byte[] bytes, int offset, int length) throws IOException {
        if (this == NONE) {
            return ByteBuffer.wrap(bytes, offset, length);
        }
        ByteArrayOutputStream compressed = new ByteArrayOutputStream();
        try (OutputStream out = this == GZIP ? new FastGzip(compressed) : new FastZlib(compressed)) {
            out.write(bytes, offset, length);
        }
        return ByteBuffer.wrap(compressed.toByteArray());
    }
}
