package io.flintlog.rotation;

/** The {@code compress} key. {@link Compressor} does the work. */
enum Compression {
    NONE(""),
    GZIP(".gz"),
    ZIP(".zip");

    private final String suffix;

    Compression(String suffix) {
        this.suffix = suffix;
    }

    static Compression of(String fileName) {
        return fileName.endsWith(GZIP.suffix) ? GZIP : fileName.endsWith(ZIP.suffix) ? ZIP : NONE;
    }

    String suffix() {
        return suffix;
    }
}
