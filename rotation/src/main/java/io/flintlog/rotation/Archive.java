package io.flintlog.rotation;

import java.nio.file.Path;
import java.time.Instant;

/** A rolled file. Its number gives its order, which no change of the clock can upset. */
record Archive(Path path, long number, long bytes, Instant lastWritten) {
    static final String COMPRESSED = ".gz";
    static final String UNFINISHED = ".gz.tmp";

    boolean isCompressed() {
        return path.toString().endsWith(COMPRESSED);
    }

    boolean isUnfinished() {
        return path.toString().endsWith(UNFINISHED);
    }

    static Path withSuffix(Path path, String suffix) {
        return path.resolveSibling(path.getFileName() + suffix);
    }
}
