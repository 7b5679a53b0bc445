package io.flintlog.rotation;

import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.function.Consumer;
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

    /** Leaves the plain file for the caller to delete. What cannot be kept of its setup goes to {@code problems}. */
    static Archive compress(Archive plain, Consumer<String> problems) throws IOException {
        Path unfinished = Archive.withSuffix(plain.path(), Archive.UNFINISHED);
        Path finished = Archive.withSuffix(plain.path(), Archive.COMPRESSED);
        try {
            FileSetup setup = FileSetup.of(plain.path());
            setup.createPrivateFile(unfinished);
            write(plain.path(), unfinished);
            Files.setLastModifiedTime(unfinished, FileTime.from(plain.lastWritten()));
            setup.applyTo(unfinished, problems);
            Files.move(unfinished, finished, StandardCopyOption.ATOMIC_MOVE);
        } catch (Throwable failure) {
            // The disk may be full, and this is what filled it.
            boolean unused = unfinished.toFile().delete();
            throw failure;
        }
        return new Archive(finished, plain.number(), Files.size(finished), plain.lastWritten());
    }

    /** The streams of java.io need no direct memory, unlike channels. */
    private static void write(Path source, Path target) throws IOException {
        try (InputStream in = new FileInputStream(source.toFile());
                FileOutputStream file = new FileOutputStream(target.toFile());
                FastGzip out = new FastGzip(file)) {
            byte[] chunk = new byte[BUFFER_BYTES];
            for (int length; (length = in.read(chunk)) > 0; ) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new InterruptedIOException("the time to close is up");
                }
                out.write(chunk, 0, length);
            }
            out.finish();
            file.getChannel().force(true);
        }
    }

    /** The number of bytes that the file unpacks to, or -1 if it is damaged. */
    static long unpackedSize(Path file) {
        try (InputStream raw = new FileInputStream(file.toFile());
                InputStream in = new GZIPInputStream(raw, BUFFER_BYTES)) {
            return in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException damaged) {
            return -1;
        }
    }
}
