package io.flintlog.recorder.file;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** The bytes of a recording, at the offsets of {@link RingLayout}. */
interface RingBytes extends Closeable {
    long size() throws IOException;

    /** Fills the array, or as much of it as there are bytes, and returns their number. */
    int read(long offset, byte[] bytes) throws IOException;

    /** Those of a file. */
    record OfFile(FileChannel channel) implements RingBytes {
        @Override
        public long size() throws IOException {
            return channel.size();
        }

        @Override
        public int read(long offset, byte[] bytes) throws IOException {
            ByteBuffer target = ByteBuffer.wrap(bytes);
            int count = 0;
            while (target.hasRemaining() && count >= 0) {
                count = channel.read(target, offset + target.position());
            }
            return target.position();
        }

        @Override
        public void close() throws IOException {
            channel.close();
        }
    }
}
