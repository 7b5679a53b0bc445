package io.flintlog.internal.output;

import io.flintlog.spi.Batch;
import io.flintlog.spi.Sink;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;

/** Writes lines to an {@link OutputStream}, which it flushes and never closes. */
public final class StreamSink implements Sink {
    /** Small enough that a slow reader is seen to move, and is not taken for a stuck one. */
    private static final int CHUNK_BYTES = 8 * 1024;

    private final OutputStream stream;
    private boolean wroteHeader;
    private boolean mayBeMidLine;

    public StreamSink(OutputStream stream) {
        this.stream = stream;
    }

    @Override
    public void write(Batch batch) throws IOException {
        try {
            if (mayBeMidLine) {
                // A stream does not say how much of a failed write went out; an empty line beats two glued records.
                put(new byte[] {'\n'}, 0, 1);
                mayBeMidLine = false;
            }
            if (!wroteHeader && batch.header().length > 0) {
                put(batch.header(), 0, batch.header().length);
                wroteHeader = true;
            }
            while (batch.count() > 0) {
                writeChunk(batch);
            }
        } catch (IOException failure) {
            mayBeMidLine = true;
            throw failure;
        }
    }

    private void writeChunk(Batch batch) throws IOException {
        int start = batch.start(0);
        int records = 1;
        while (records < batch.count() && batch.end(records) - start <= CHUNK_BYTES) {
            records++;
        }
        put(batch.bytes(), start, batch.end(records - 1) - start);
        batch.written(records);
    }

    private void put(byte[] bytes, int offset, int length) throws IOException {
        stream.write(bytes, offset, length);
        stream.flush();
        if (stream instanceof PrintStream printStream && printStream.checkError()) {
            throw new IOException("its PrintStream reports an error");
        }
    }

    @Override
    public String check() {
        return "writes to a " + stream.getClass().getName();
    }
}
