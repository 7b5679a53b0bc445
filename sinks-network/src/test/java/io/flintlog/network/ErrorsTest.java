package io.flintlog.network;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flintlog.Engine;
import io.flintlog.Flintlog;
import io.flintlog.formats.StandardFormats;
import io.flintlog.internal.config.Configuration;
import io.flintlog.network.delivery.Destination;
import io.flintlog.network.delivery.NetworkSink;
import io.flintlog.network.delivery.Parcel;
import io.flintlog.network.delivery.Secrets;
import io.flintlog.network.delivery.Transport;
import io.flintlog.spi.SinkContext;
import io.flintlog.testsupport.HttpReceiver;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StandardError;
import io.flintlog.testsupport.StrictJson;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;

/** An Error on the sending side: every event still arrives, once. */
class ErrorsTest {
    private static final int EVENTS = 2000;

    /** The direct memory that an application has taken. */
    private static final List<ByteBuffer> hog = new ArrayList<>();

    private final List<Integer> received = new CopyOnWriteArrayList<>();

    private class Collecting implements Transport {
        @Override
        public void send(Parcel parcel) throws IOException {
            for (int i = 0; i < parcel.count(); i++) {
                receive(new String(parcel.bytes(), parcel.start(i), parcel.length(i), UTF_8));
            }
        }

        @Override
        public String probe() {
            return "collects";
        }

        @Override
        public void close() {}
    }

    private void receive(String record) {
        received.add(StrictJson.parse(record).get("n").asInt());
    }

    private static SinkContext context() {
        Configuration configuration = new Configuration(false);
        return (SinkContext) Proxy.newProxyInstance(
                SinkContext.class.getClassLoader(),
                new Class<?>[] {SinkContext.class},
                (proxy, method, arguments) -> switch (method.getName()) {
                    case "name" -> "net";
                    case "settings" -> configuration.settings("");
                    case "isEnding" -> false;
                    default -> throw new AssertionError("a sink with no spool has no use for " + method);
                });
    }

    /** Returns what was reported. */
    private static String deliverThrough(Transport transport) {
        NetworkSink sink =
                new NetworkSink(new Destination(StandardFormats.json(), "json", transport), new Secrets(), context());
        try (StandardError stderr = new StandardError();
                Engine engine = Recording.builder().sink("net", sink).build()) {
            Sending.deliver(engine, 0, EVENTS);
            assertThat(Sending.stats(engine).written()).isEqualTo(EVENTS);
            return stderr.text();
        }
    }

    @Test
    void theSendingThreadOutlivesOneThatItCannotEvenDescribe() {
        AtomicInteger attempts = new AtomicInteger();
        String reported = deliverThrough(new Collecting() {
            @Override
            public void send(Parcel parcel) throws IOException {
                int attempt = attempts.incrementAndGet();
                if (attempt == 1) {
                    throw new OutOfMemoryError() {
                        private static final long serialVersionUID = 1;

                        @Override
                        public String getMessage() {
                            throw new OutOfMemoryError();
                        }
                    };
                }
                if (attempt == 2) {
                    throw new NoClassDefFoundError("some/Codec");
                }
                super.send(parcel);
            }
        });

        assertThat(reported).contains("NoClassDefFoundError");
        Sending.assertNumbers(received, 0, EVENTS);
    }

    @Test
    void oneOnTheWriterWhileRecordsAreUnderWayDropsAndDoublesNothing() {
        AtomicBoolean sendingSeveral = new AtomicBoolean();
        AtomicInteger thrown = new AtomicInteger();
        String reported = deliverThrough(new Collecting() {
            @Override
            public void send(Parcel parcel) throws IOException {
                if (parcel.count() > 1 && !sendingSeveral.getAndSet(true)) {
                    await().until(() -> thrown.get() >= 3);
                }
                super.send(parcel);
            }

            @Override
            public void enforceTimeout() {
                if (sendingSeveral.get() && thrown.incrementAndGet() <= 3) {
                    throw new StackOverflowError();
                }
            }
        });

        assertThat(reported).contains("StackOverflowError");
        Sending.assertNumbers(received, 0, EVENTS);
    }

    /** The direct memory that is left takes a write of small records, and none with the large one. */
    static final class LargeRecordInMidBatch {
        public static void main(String[] arguments) {
            hog.add(ByteBuffer.allocateDirect(150_000));
            Engine engine = Flintlog.engine();
            Sending.fire(engine, 0, 1000);
            engine.logger("orders").info("x".repeat(100_000)).with("n", 1000).fire();
            await().atMost(Recording.PATIENCE).until(() -> Sending.stats(engine).errors() > 0);
            hog.clear();
            Sending.deliver(engine, 1001, EVENTS);
        }
    }

    @Test
    @EnabledForJreRange(max = JRE.JAVA_21, disabledReason = "later JDKs do not limit their own direct buffers")
    void oneInTheMiddleOfATcpBatchTearsAndDoublesNothing(@TempDir Path folder) throws Exception {
        try (ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            Thread reader = new Thread(() -> {
                while (received.size() < EVENTS && !server.isClosed()) {
                    try (Socket connection = server.accept()) {
                        new BufferedReader(new InputStreamReader(connection.getInputStream(), UTF_8))
                                .lines()
                                .forEach(this::receive);
                    } catch (IOException closed) {
                        return;
                    }
                }
            });
            reader.start();
            Program.Result result = Program.java(
                            folder,
                            LargeRecordInMidBatch.class,
                            "-XX:MaxDirectMemorySize=200k",
                            "-Dflintlog.sink.net.type=tcp",
                            "-Dflintlog.sink.net.url=127.0.0.1:" + server.getLocalPort())
                    .finish();
            assertThat(result.exitCode()).as(result.err()).isZero();
            assertThat(result.err()).contains("direct buffer memory");
            reader.join();
        }

        Sending.assertNumbers(received, 0, EVENTS);
    }

    static final class ShortOfDirectMemory {
        public static void main(String[] arguments) {
            Engine engine = Flintlog.engine();
            Sending.deliver(engine, 0, 1);
            for (int size = 1 << 20; size >= 1024; ) {
                try {
                    hog.add(ByteBuffer.allocateDirect(size));
                } catch (OutOfMemoryError full) {
                    size /= 32;
                }
            }
            Sending.fire(engine, 1, EVENTS);
            await().atMost(Recording.PATIENCE).until(() -> Sending.stats(engine).errors() > 0);
            hog.clear();
            Sending.deliver(engine, EVENTS, EVENTS + 1);
        }
    }

    @Test
    @Tag("slow")
    @EnabledForJreRange(max = JRE.JAVA_21, disabledReason = "later JDKs do not limit their own direct buffers")
    void httpRecoversFromAShortageOfDirectMemory(@TempDir Path folder) throws Exception {
        try (HttpReceiver receiver = new HttpReceiver().start()) {
            Program.Result result = Program.java(
                            folder,
                            ShortOfDirectMemory.class,
                            "-XX:MaxDirectMemorySize=2m",
                            "-Dflintlog.sink.net.type=otlp",
                            "-Dflintlog.sink.net.url=" + receiver.url())
                    .finish();

            assertThat(result.exitCode()).as(result.err()).isZero();
            assertThat(result.err()).contains("direct buffer memory");
            Sending.assertNumbers(receiver.exports.numbers(), 0, EVENTS + 1);
        }
    }
}
