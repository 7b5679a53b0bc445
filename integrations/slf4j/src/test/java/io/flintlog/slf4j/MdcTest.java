package io.flintlog.slf4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.Flintlog;
import io.flintlog.Log;
import io.flintlog.testing.CaptureLogs;
import io.flintlog.testing.CapturedLogs;
import io.flintlog.testing.LoggedEvent;
import io.flintlog.testsupport.Web;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.slf4j.MDC;

@CaptureLogs
class MdcTest {
    @BeforeAll
    static void start() {
        Flintlog.builder().sink("out", OutputStream.nullOutputStream()).init();
    }

    @AfterAll
    static void stop() {
        Flintlog.shutdown();
    }

    @AfterEach
    void clear() {
        MDC.clear();
    }

    /** What libraries do between saving the MDC and restoring it. */
    private static void disturb(Random random) {
        for (int steps = random.nextInt(6); steps > 0; steps--) {
            String key = List.of("user", "tenant", "step").get(random.nextInt(3));
            switch (random.nextInt(4)) {
                case 0 -> MDC.put(key, "other");
                case 1 -> MDC.remove(key);
                case 2 -> MDC.setContextMap(Map.of(key, "task"));
                default -> MDC.clear();
            }
        }
    }

    @Test
    void aRestoreChangesNothingAboutOpenScopes(CapturedLogs logs) {
        Random random = new Random(8);
        for (int round = 0; round < 300; round++) {
            MDC.put("tenant", "outer");
            try (var user = Log.context("user", 42);
                    var trace = Log.traceparent(Web.TRACEPARENT);
                    var tenant = Log.context("tenant", List.of(1))) {
                Map<String, String> saved = MDC.getCopyOfContextMap();
                disturb(random);
                MDC.setContextMap(saved);
                Log.info("inside").fire();
            }
            Log.warn("after").fire();
        }

        assertThat(logs.events()).hasSize(600).allSatisfy(event -> {
            boolean inside = event.message().equals("inside");
            assertThat(event.fields())
                    .isEqualTo(inside ? Map.of("user", 42L, "tenant", List.of(1L)) : Map.of("tenant", "outer"));
            assertThat(event.traceId()).isEqualTo(inside ? Web.TRACE_ID : null);
        });
    }

    @Test
    void oneKeyThatIsPutBackStillEndsWithItsScope(CapturedLogs logs) {
        try (var scope = Log.context("user", 42)) {
            try (var entry = org.apache.logging.log4j.CloseableThreadContext.put("user", "other")) {
                Log.info("changed").fire();
            }
            Log.info("restored").fire();
        }
        Log.info("after").fire();

        assertThat(logs.events())
                .extracting(LoggedEvent::fields)
                .containsExactly(Map.of("user", "other"), Map.of("user", 42L), Map.of());
    }

    @Test
    void aScopeThatWasOpenedAfterTheSaveOutlastsTheRestore(CapturedLogs logs) {
        Map<String, String> saved = MDC.getCopyOfContextMap();
        try (var scope = Log.context("user", 42)) {
            MDC.setContextMap(saved);
            Log.info("inside").fire();
        }

        assertThat(logs.only("inside").fields()).isEqualTo(Map.of("user", 42L));
    }

    @Test
    void givesWhatWasPutWhileEventsKeepTheirLimits(CapturedLogs logs) {
        Map<String, String> put = new HashMap<>();
        for (int i = 0; i < 1100; i++) {
            put.put("k" + i, "v");
        }
        put.forEach(MDC::put);
        Map<String, String> odd = Map.of("", "empty", "_", "line", "k".repeat(600), "long", "big", "v".repeat(300_000));
        odd.forEach(MDC::put);
        put.putAll(odd);
        Log.info("m").fire();

        put.forEach((key, value) -> assertThat(MDC.get(key)).isSameAs(value));
        assertThat(MDC.getCopyOfContextMap().equals(put)).isTrue();
        Map<String, Object> fields = logs.only("m").fields();
        assertThat(fields.size()).isBetween(1020, 1025);
        assertThat(fields.get("truncated")).isEqualTo(true);
        assertThat((String) fields.get("big")).endsWith(" chars]");
        odd.keySet().forEach(MDC::remove);
        assertThat(odd.keySet()).allMatch(key -> MDC.get(key) == null);
    }
}
