package io.flintlog.rotation;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** Compresses an archive so that a crash at any moment leaves one whole copy. */
final class Gzip {
    private static final int BUFFER_BYTES = 1 << 16;

    /** Logs shrink nearly as much at the fastest level, for a fraction of the application's CPU time. */
    private static final class FastGzip extends GZIPOutputStream {
        FastGzip(OutputStream out) throws IOException {
            super(out, BUFFER_BYTES);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }

    private Gzip() {}

    /** Leaves the plain file for the caller to delete. */
    static Archive compress(Archive plain) throws IOException {
        Path unfinished = Archive.withSuffix(plain.path(), Archive.UNFINISHED);
        Path finished = Archive.withSuffix(plain.path(), Archive.COMPRESSED);
        try {
            write(plain.path(), unfinished);
            Files.setLastModifiedTime(unfinished, FileTime.from(plain.lastWritten()));
            Files.move(unfinished, finished, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            // The disk may be full, and this is what filled it.
            boolean unused = unfinished.toFile().delete();
            throw e;
        }
        return new Archive(finished, plain.number(), Files.size(finished), plain.lastWritten());
    }

    private static void write(Path source, Path target) throws IOException {
        try (InputStream in = Files.newInputStream(source);
                FileChannel channel =
                        FileChannel.open(target, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
                FastGzip out = new FastGzip(Channels.newOutputStream(channel))) {
            copyPermissions(source, target);
            byte[] chunk = new byte[BUFFER_BYTES];
            for (int length; (length = in.read(chunk)) > 0; ) {
                out.write(chunk, 0, length);
            }
            out.finish();
            channel.force(true);
        }
    }

    private static void copyPermissions(Path source, Path target) throws IOException {
        if (Files.getFileAttributeView(source, PosixFileAttributeView.class) != null
                && !Files.getPosixFilePermissions(source).equals(Files.getPosixFilePermissions(target))) {
            Files.setPosixFilePermissions(target, Files.getPosixFilePermissions(source));
        }
    }

    /** The number of bytes that the file unpacks to, or -1 if it is damaged. */
    static long unpackedSize(Path file) {
        try (InputStream raw = Files.newInputStream(file);
                InputStream in = new GZIPInputStream(raw, BUFFER_BYTES)) {
            return in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException damaged) {
            return -1;
        }
    }
}
