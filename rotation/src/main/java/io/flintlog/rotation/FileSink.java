package io.flintlog.rotation;

import io.flintlog.spi.Batch;
import io.flintlog.spi.Sink;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Appends lines to a file. */
final class FileSink implements Sink {
    private final File file;
    private @Nullable FileOutputStream out;

    FileSink(Path path) {
        this.file = path.toAbsolutePath().toFile();
    }

    @Override
    public void tick() throws IOException {
        open();
    }

    @Override
    public void write(Batch batch) throws IOException {
        FileOutputStream stream = open();
        try {
            stream.write(batch.bytes(), batch.start(0), batch.end(batch.count() - 1) - batch.start(0));
        } catch (IOException e) {
            close();
            throw new IOException("cannot write " + file + ": " + e.getMessage(), e);
        }
    }

    private FileOutputStream open() throws IOException {
        if (out == null) {
            try {
                file.getParentFile().mkdirs();
                out = new FileOutputStream(file, true);
            } catch (IOException e) {
                throw new IOException("cannot open " + e.getMessage(), e);
            }
        }
        return out;
    }

    @Override
    public String check() throws IOException {
        File existing = file;
        while (!existing.exists()) {
            existing = existing.getParentFile();
        }
        if (existing.isDirectory() == existing.equals(file) || !existing.canWrite()) {
            throw new IOException("cannot write " + file + " because of " + existing);
        }
        return "appends to " + file;
    }

    @Override
    public void close() throws IOException {
        FileOutputStream stream = out;
        out = null;
        if (stream != null) {
            stream.close();
        }
    }
}
