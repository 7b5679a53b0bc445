package io.flintlog.rotation;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** A file that is open for appending. It knows how many bytes went out before a failure, and needs no direct memory. */
final class Appender implements Closeable {
    /** The direct buffer of one sink. A channel would copy to such a buffer anyway; keeping one makes no garbage. */
    static final class Staging {
        /** More than a batch holds, unless it is one huge record. */
        private static final int BYTES = 512 * 1024;

        private @Nullable ByteBuffer buffer;

        /** Each failed allocation costs the application a full collection, so there is no second try. */
        private boolean directMemoryIsShort;

        private @Nullable ByteBuffer get() {
            try {
                if (buffer == null && !directMemoryIsShort) {
                    buffer = ByteBuffer.allocateDirect(BYTES);
                }
            } catch (OutOfMemoryError shortage) {
                directMemoryIsShort = true;
            }
            return buffer;
        }
    }

    private final Staging staging;
    private final FileChannel channel;

    /** Only without a direct buffer. A stream needs none, but on Windows it keeps others from renaming the file. */
    private final @Nullable FileOutputStream stream;

    private long appended;

    Appender(Path path, Staging staging) throws IOException {
        this.staging = staging;
        this.stream = staging.get() == null ? new FileOutputStream(path.toFile(), true) : null;
        this.channel = stream != null
                ? stream.getChannel()
                : FileChannel.open(path, StandardOpenOption.WRITE, StandardOpenOption.APPEND);
    }

    FileChannel channel() {
        return channel;
    }

    /** The bytes written so far, those of a failed write included. */
    long appended() {
        return appended;
    }

    /** In one call, so that the lines of another process which appends to the file come between ours and not within. */
    void write(byte[] bytes, int from, int length) throws IOException {
        if (stream != null) {
            writeTo(stream, bytes, from, length);
            return;
        }
        long before = appended;
        if (length > Staging.BYTES && !staging.directMemoryIsShort) {
            try {
                writeFully(ByteBuffer.wrap(bytes, from, length));
            } catch (OutOfMemoryError noRoomForTheChannelsCopy) {
                staging.directMemoryIsShort = true;
            }
        }
        ByteBuffer buffer = requireNonNull(staging.buffer);
        for (int done; (done = (int) (appended - before)) < length; ) {
            writeFully(buffer.clear()
                    .put(bytes, from + done, Math.min(Staging.BYTES, length - done))
                    .flip());
        }
    }

    private void writeFully(ByteBuffer source) throws IOException {
        while (source.hasRemaining()) {
            appended += channel.write(source);
        }
    }

    private void writeTo(FileOutputStream out, byte[] bytes, int from, int length) throws IOException {
        long sizeBefore = channel.size();
        try {
            out.write(bytes, from, length);
        } catch (IOException e) {
            // A stream does not say how far it came, but the file's size does.
            appended += Math.max(0, Math.min(length - 1, channel.size() - sizeBefore));
            throw e;
        }
        appended += length;
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
