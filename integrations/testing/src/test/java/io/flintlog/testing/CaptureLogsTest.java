package io.flintlog.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flintlog.Flintlog;
import io.flintlog.Level;
import io.flintlog.Log;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

@CaptureLogs(levels = "info,db=debug")
class CaptureLogsTest {
    @BeforeAll
    static void startQuietly() {
        Flintlog.builder()
                .level(Level.WARN)
                .set("sink.console.enabled", "false")
                .init();
        Log.warn("before any test").fire();
    }

    @AfterAll
    static void theLevelsAreBack() {
        assertThat(Log.isEnabled(Level.INFO)).isFalse();
        Flintlog.shutdown();
    }

    @RepeatedTest(20)
    void seesEachEventOfItsOwnTestAtOnce(CapturedLogs logs) {
        CompletableFuture.runAsync(() -> Log.info("from another thread").fire()).join();
        Log.logger("db").debug("Query {}", 7).fire();
        Log.debug("hidden").fire();

        assertThat(logs.messages()).containsExactly("from another thread", "Query 7");
        assertThat(logs.events(Level.DEBUG))
                .singleElement()
                .extracting(LoggedEvent::component)
                .isEqualTo("db");
        Log.info("left for the next test to miss").fire();
    }

    @Test
    @CaptureLogs(levels = "trace")
    void keepsTypesAndTheCause(CapturedLogs logs) {
        Log.trace("Paid {}", "x")
                .with("n", 1)
                .with("items", List.of(Map.of("ok", true), 0.5))
                .cause(new IOException("no"))
                .fire();

        LoggedEvent event = logs.only("Paid {}");
        assertThat(event.fields()).isEqualTo(Map.of("n", 1L, "items", List.of(Map.of("ok", true), 0.5)));
        assertThat(event.error().type()).isEqualTo("java.io.IOException");
    }

    @Test
    void aMissingEventFailsWithThoseThatCame(CapturedLogs logs) {
        Log.info("forgotten").fire();
        logs.clear();
        Log.info("other").fire();

        assertThatThrownBy(() -> logs.only("wanted"))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("[INFO other {}]");
    }
}
