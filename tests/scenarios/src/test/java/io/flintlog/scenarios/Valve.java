package io.flintlog.scenarios;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.testsupport.StrictJson;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.CountDownLatch;

/** A stream that can be made to hang, and remembers what it was given. */
final class Valve extends OutputStream {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final CountDownLatch opened = new CountDownLatch(1);
    private final CountDownLatch entered = new CountDownLatch(1);

    void open() {
        opened.countDown();
    }

    void awaitWriter() throws InterruptedException {
        entered.await();
    }

    List<JsonNode> events() {
        return StrictJson.parseLines(bytes.toString(UTF_8));
    }

    @Override
    public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] source, int offset, int length) throws IOException {
        entered.countDown();
        try {
            opened.await();
        } catch (InterruptedException e) {
            throw new InterruptedIOException();
        }
        bytes.write(source, offset, length);
    }
}
