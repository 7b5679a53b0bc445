package io.flintlog.recorder.file;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** The bytes of a recording, at the offsets of {@link RingLayout}. */
interface RingBytes extends Closeable {
    long size() throws IOException;

    /** Fills a heap buffer, or as much of it as there are bytes. */
    void read(long offset, ByteBuffer target) throws IOException;

    /** Those of a file. */
    record OfFile(FileChannel channel) implements RingBytes {
        @Override
        public long size() throws IOException {
            return channel.size();
        }

        @Override
        public void read(long offset, ByteBuffer target) throws IOException {
            int count = 0;
            while (target.hasRemaining() && count >= 0) {
                count = channel.read(target, offset + target.position());
            }
        }

        @Override
        public void close() throws IOException {
            channel.close();
        }
    }
}
