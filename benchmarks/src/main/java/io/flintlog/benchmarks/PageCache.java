package io.flintlog.benchmarks;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Gives every trial the same free memory to write into. A virtual machine hands unused pages back to its host, and
 * touching one again costs more than filling it. Without this, a trial's rate depends on how large a file the trial
 * before it happened to delete.
 */
final class PageCache {
    private PageCache() {}

    static void touch(int megabytes) throws IOException {
        Path ballast = Files.createTempFile("ballast-", null);
        try (FileChannel channel =
                FileChannel.open(ballast, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE)) {
            ByteBuffer megabyte = ByteBuffer.allocateDirect(1 << 20);
            for (int i = 0; i < megabytes; i++) {
                channel.write(megabyte.clear());
            }
        }
    }
}
