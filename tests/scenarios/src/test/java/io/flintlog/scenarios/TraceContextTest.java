package io.flintlog.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flintlog.Log;
import io.flintlog.Scope;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.Web;
import java.io.IOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TraceContextTest {
    private static final String IDS = Web.TRACE_ID + "-" + Web.SPAN_ID;

    @ParameterizedTest
    @ValueSource(strings = {"00-" + IDS + "-01", " 00-" + IDS + "-00\t", "cc-" + IDS + "-01-more"})
    void aTraceparentGivesTheIds(String header) {
        try (Recording out = new Recording()) {
            out.log().info("call").traceparent(header).fire();
            try (var scope = Log.traceparent(header)) {
                out.log().info("scope").fire();
            }
            out.log().info("after").fire();

            assertThat(out.events())
                    .noneMatch(event -> event.has("traceparent") || event.has("_"))
                    .extracting(event -> event.path("trace_id").asText() + "-"
                            + event.path("span_id").asText())
                    .containsExactly(IDS, IDS, "-");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "junk",
                "ff-" + IDS + "-01",
                "00-" + IDS + "-01-more",
                "00-" + IDS + "-0g",
                "00-" + Web.TRACE_ID + "-0000000000000000-01"
            })
    void oneThatIsNotValidIsKeptAsAField(String header) {
        try (Recording out = new Recording();
                var scope = Log.traceparent(header)) {
            out.log().info("scope").fire();

            assertThat(out.only().get("traceparent").asText()).isEqualTo(header);
            assertThat(out.only().has("trace_id")).isFalse();
        }
    }

    @Test
    void aTaskHasItsSubmittersContextAndLeavesNoneBehind() throws Exception {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        ExecutorService carrying = Log.carrying(pool);
        try (Recording out = new Recording()) {
            Runnable task = () -> out.log().info("task").fire();
            try (var scope = Log.context("request", "r1");
                    var trace = Log.traceparent(Web.TRACEPARENT)) {
                carrying.submit(task).get();
                Future<?> failed = carrying.submit(() -> {
                    Scope neverClosed = Log.context("leak", 1);
                    throw new IOException("failed " + neverClosed);
                });
                assertThatThrownBy(failed::get).hasCauseInstanceOf(IOException.class);
            }
            pool.submit(task).get();

            assertThat(out.events())
                    .extracting(event -> event.path("request").asText()
                            + event.path("leak").asText()
                            + event.path("trace_id").asText())
                    .containsExactly("r1" + Web.TRACE_ID, "");
        } finally {
            carrying.shutdown();
        }
        assertThat(pool.isShutdown()).isTrue();
    }
}
