package io.flintlog.scenarios;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flintlog.Engine;
import io.flintlog.internal.output.StreamSink;
import io.flintlog.spi.Batch;
import io.flintlog.spi.Sink;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StandardError;
import io.flintlog.testsupport.StrictJson;
import java.io.ByteArrayOutputStream;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StreamSinkTest {
    @Test
    void showsProgressInsideALargeRecordAndKeepsOtherThreadsOutOfIt() {
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        StreamSink sink = new StreamSink(stream);
        List<Integer> sizesWhileLocked = new ArrayList<>();
        Sink watched = batch -> sink.write((Batch) Proxy.newProxyInstance(
                Batch.class.getClassLoader(), new Class<?>[] {Batch.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("stillMoving") && Thread.holdsLock(stream)) {
                        sizesWhileLocked.add(stream.size());
                    }
                    return method.invoke(batch, arguments);
                }));

        try (Engine engine = Recording.builder().sink("out", watched).build()) {
            engine.logger(null).info("x".repeat(100_000)).fire();
        }

        assertThat(StrictJson.parseLines(stream.toString(UTF_8))).hasSize(1);
        assertThat(sizesWhileLocked).startsWith(8192, 2 * 8192).hasSize(13).endsWith(stream.size());
    }

    @Test
    void aStreamThatWasSlowForASmallRecordGetsALargeOneInPieces() {
        List<Integer> lengths = new CopyOnWriteArrayList<>();
        ByteArrayOutputStream stream = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] bytes, int offset, int length) {
                await().pollDelay(Duration.ofMillis(lengths.isEmpty() ? 20 : 0)).until(() -> true);
                lengths.add(length);
                super.write(bytes, offset, length);
            }
        };

        try (Engine engine = Recording.patient().sink("out", stream).build()) {
            for (String message : List.of("slow", "quick", "x".repeat(50_000))) {
                engine.logger(null).info(message).fire();
                assertThat(engine.flush(Recording.PATIENCE)).isTrue();
            }
        }

        assertThat(StrictJson.parseLines(stream.toString(UTF_8))).hasSize(3);
        assertThat(lengths).allMatch(length -> length <= 8192);
    }

    static Stream<Error> errors() {
        return Stream.of(new OutOfMemoryError(), new StackOverflowError(), new NoClassDefFoundError());
    }

    @ParameterizedTest
    @MethodSource("errors")
    void anErrorInMidLineDoesNotGlueTwoRecords(Error error) {
        ByteArrayOutputStream stream = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] bytes, int offset, int length) {
                if (size() == 0) {
                    super.write(bytes, offset, 5);
                    throw error;
                }
                super.write(bytes, offset, length);
            }
        };

        try (StandardError stderr = new StandardError()) {
            try (Engine engine = Recording.builder().sink("out", stream).build()) {
                engine.logger(null).info("whole").fire();
            }
            assertThat(stderr.text()).contains(error.getClass().getName());
        }

        assertThat(stream.toString(UTF_8).lines())
                .satisfiesExactly(
                        torn -> assertThat(torn).hasSize(5),
                        line -> assertThat(StrictJson.parse(line).get("message").asText())
                                .isEqualTo("whole"));
    }
}
