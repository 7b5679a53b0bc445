package io.flintlog.scenarios.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flintlog.spi.Batch;
import io.flintlog.spi.Format;
import io.flintlog.spi.Sink;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;

/** Remembers the message of each record that it has written. Its format and its write are places that can fail. */
final class TallySink implements Sink {
    final List<String> lines = Collections.synchronizedList(new ArrayList<>());
    volatile CountDownLatch gate = new CountDownLatch(0);
    private int writes;

    @Override
    public Format format() {
        return (event, out) -> {
            pass("format");
            out.utf8(event.template() + " ".repeat(40));
        };
    }

    @Override
    public void write(Batch batch) throws IOException {
        try {
            gate.await();
            // One slow write fills the buffer and the queue, and sends the callers to the reserve.
            Thread.sleep(++writes == 2 ? 15 : 0);
        } catch (InterruptedException e) {
            throw new InterruptedIOException();
        }
        pass("write, before any record");
        if (batch.count() > 1) {
            take(batch, 0);
            batch.written(1);
            pass("write, after one record");
        }
        for (int i = 0; i < batch.count(); i++) {
            take(batch, i);
        }
    }

    private void take(Batch batch, int record) {
        String line =
                new String(batch.bytes(), batch.start(record), batch.end(record) - batch.start(record), UTF_8).strip();
        if (!line.startsWith("Dropped")) {
            lines.add(line);
        }
    }

    @SuppressWarnings("unchecked") // an IOException passes as it is
    private static <T extends Throwable> void pass(String place) throws T {
        try {
            FaultPoints.pass(place);
        } catch (Throwable injected) {
            throw (T) injected;
        }
    }
}
