package io.flintlog.network;

import io.flintlog.Engine;
import io.flintlog.testsupport.HttpReceiver;
import io.flintlog.testsupport.StandardError;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A receiver, and engines that send to it. */
abstract class OtlpHttpFixture {
    static final byte[] NOTHING = {};

    final StandardError stderr = new StandardError();
    final HttpReceiver receiver = new HttpReceiver();

    @TempDir
    Path folder;

    @BeforeEach
    void start() throws IOException {
        receiver.start();
    }

    @AfterEach
    void stop() {
        receiver.close();
        stderr.close();
    }

    /** With a long delay, what is fired before a flush travels in one request. */
    Engine engine(String... keys) {
        return Sending.builder("otlp", keys)
                .set("sink.net.url", receiver.url())
                .set("sink.net.batch.delay", "1h")
                .build();
    }
}
