package io.flintlog.logback;

import static io.flintlog.logback.Logback.ASYNC;
import static io.flintlog.logback.Logback.DIRECT;
import static io.flintlog.logback.Logback.appender;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flintlog.testsupport.StandardError;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SinksThatLogTest {
    @TempDir
    Path folder;

    private final StandardError stderr = new StandardError();

    @AfterEach
    void reset() {
        stderr.close();
        ChattySinks.RECORDS.clear();
        ChattySinks.onWrite = () -> {};
    }

    @ParameterizedTest
    @ValueSource(strings = {DIRECT, ASYNC})
    void aClientThatLogsNeitherLoopsNorDeadlocksWithFullQueues(String route) throws Exception {
        try (Logback logback = new Logback(folder)) {
            AtomicBoolean first = new AtomicBoolean(true);
            ChattySinks.onWrite = () -> {
                for (int lines = first.getAndSet(false) ? 500 : 1; lines > 0; lines--) {
                    logback.context.getLogger("client").debug("sending");
                }
            };
            String keys = """
                    queue.stall = 400ms
                    queue.capacity = 16
                    queue.overflow = block
                    sink.chatty.overflow = block
                    sink.chatty.batch.delay = 1ms
                    sink.chatty.buffer = 4KB""";
            logback.configure(appender("F", logback.toFile(), keys), route);

            for (int i = 0; i < 300; i++) {
                logback.log().info("order {}", i);
            }

            await().until(() -> ChattySinks.RECORDS.size() >= 300);
            assertThat(logback.messages())
                    .contains("sending")
                    .filteredOn(text -> text.startsWith("order"))
                    .hasSize(300);
            assertThat(ChattySinks.RECORDS).hasSize(300).allMatch(record -> record.contains("shop.Orders"));
        }
    }

    @Test
    void theTransportsTracingIsLeftOutOnlyBesideANetworkSinkAndThatIsSaid() throws Exception {
        try (Logback logback = new Logback(folder)) {
            for (String network : new String[] {"false", "true"}) {
                logback.configure(appender("F", logback.toFile(), "sink.chatty.enabled=" + network), DIRECT);
                logback.context.getLogger("io.grpc.netty.Client").debug("frame " + network);
                logback.context.getLogger("jdk.httpclient.HttpClient").info("request " + network);
                logback.context.getLogger("io.grpc.netty.Client").info("connected " + network);
            }

            assertThat(logback.messages())
                    .containsExactly("frame false", "request false", "connected false", "connected true");
            assertThat(stderr.text()).contains("what io.grpc logs", "what jdk.httpclient logs");
        }
    }
}
