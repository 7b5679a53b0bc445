package io.flintlog.benchmarks.trial.service;

import io.flintlog.benchmarks.trial.Figure;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.TimeUnit;

/** Appends ready bytes to a file in large writes: the rate that no library can pass. */
final class BareWrite {
    private static final int WRITE_BYTES = 256 * 1024;

    private BareWrite() {}

    /** Fills the file again and again until the time is up. The first filling is the warm-up. */
    static void measure(Path file, long bytes, int millis) throws IOException {
        ByteBuffer block = ByteBuffer.allocateDirect(WRITE_BYTES);
        while (block.hasRemaining()) {
            block.put((byte) ('a' + block.position() % 26));
        }
        fill(file, bytes, block);
        long nanos = 0;
        long written = 0;
        do {
            nanos += fill(file, bytes, block);
            written += bytes;
        } while (nanos < TimeUnit.MILLISECONDS.toNanos(millis));
        Figure.BYTES_PER_SECOND.report(written * 1e9 / nanos);
    }

    /** Returns the time that it took, without that of emptying the file. */
    private static long fill(Path file, long bytes, ByteBuffer block) throws IOException {
        ServiceTrial.empty(file);
        long start = System.nanoTime();
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.APPEND)) {
            for (long left = bytes; left > 0; ) {
                left -= channel.write(block.clear().limit((int) Math.min(left, WRITE_BYTES)));
            }
        }
        return System.nanoTime() - start;
    }
}
