package io.flintlog.scenarios;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.ConfigException;
import io.flintlog.Engine;
import io.flintlog.EventBuilder;
import io.flintlog.Level;
import io.flintlog.Log;
import io.flintlog.LogFormat;
import io.flintlog.Logger;
import io.flintlog.Scope;
import io.flintlog.Timer;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StandardError;
import io.flintlog.testsupport.StrictJson;
import java.io.ByteArrayOutputStream;
import java.lang.management.ManagementFactory;
import java.nio.CharBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ApiTest {
    private final Recording recording = new Recording("level=trace");
    private final Logger log = recording.log();

    @AfterEach
    void close() {
        recording.close();
    }

    @Test
    void writesTheEnvelopeAndTypedFields() {
        log.info("Instance scaled")
                .time(Instant.parse("2026-01-02T03:04:05.678901234Z"))
                .component("orchestrator")
                .with("load", 0.85)
                .with("count", 3)
                .with("ratio", 0.1f)
                .with("grade", 'A')
                .with("ok", true)
                .with("region", CharBuffer.wrap("us-east-1"))
                .with("raw", new byte[] {1, 2, 3})
                .with("nothing", null)
                .fire();

        assertThat(recording.text()).isEqualTo("""
                {"timestamp":"2026-01-02T03:04:05.678901Z","level":"INFO","component":"orchestrator",\
                "message":"Instance scaled","thread":"main","seq":1,"load":0.85,"count":3,"ratio":0.1,"grade":"A",\
                "ok":true,"region":"us-east-1","raw":"AQID","nothing":null}
                """);
    }

    @Test
    void stampsAnEventWithTheTimeOfItsCall() {
        // The engine compares its clock with the system's only to the millisecond.
        Instant before = Instant.now().minusMillis(1);
        log.info("now").fire();
        Instant after = Instant.now().plusMillis(1);

        assertThat(Instant.parse(recording.only().get("timestamp").asText())).isBetween(before, after);
    }

    @Test
    void hasAMethodForEachLevel() throws Exception {
        for (Level level : Level.values()) {
            String name = level.name().toLowerCase(Locale.ROOT);
            ((EventBuilder) Logger.class.getMethod(name, String.class).invoke(log, "m")).fire();
        }

        assertThat(recording.events())
                .extracting(event -> event.get("level").asText())
                .containsExactly("TRACE", "DEBUG", "VERBOSE", "INFO", "WARN", "ERROR", "FATAL", "CRITICAL");
        assertThat(Level.values())
                .allSatisfy(level ->
                        assertThat(recording.engine().stats().fired(level)).isOne());
    }

    @Test
    void fillsInArguments() {
        log.info("{} and {}", 1, "two").fire();
        log.info("{} {} {}", List.of(1, 2), Map.of("k", 1.5), new int[] {3}).fire();
        log.info("missing {} {}", "one").fire();
        log.info("surplus {}", "one", "two", 3).fire();
        log.info("kept \\{} and C:\\\\{}", "x").fire();
        log.info("{} {}", "{}", "not twice").fire();
        log.info("no arguments {}").fire();
        log.info("null {}", (Object[]) null).fire();

        assertThat(recording.messages())
                .containsExactly(
                        "1 and two",
                        "[1, 2] {k=1.5} [3]",
                        "missing one {}",
                        "surplus one [two, 3]",
                        "kept {} and C:\\x",
                        "{} not twice",
                        "no arguments {}",
                        "null null");
    }

    @Test
    void takesALastThrowableAsTheCause() {
        log.error("Charge {} failed", 7, new IllegalStateException("declined")).fire();
        log.error("Failed: {}", new IllegalStateException("declined")).fire();

        assertThat(recording.messages())
                .containsExactly("Charge 7 failed", "Failed: java.lang.IllegalStateException: declined");
        assertThat(recording.events())
                .allSatisfy(
                        event -> assertThat(event.at("/error/message").asText()).isEqualTo("declined"));
    }

    @Test
    void takesNullEverywhere() {
        try (Scope scope = Log.context(null, null)) {
            log.bind(null, null)
                    .at(null, null)
                    .component(null)
                    .with(null, 1)
                    .with("", (CharSequence) null)
                    .withLazy("lazy", null)
                    .cause(null)
                    .trace(null, null)
                    .time(null)
                    .format(null)
                    .fire();
        }

        JsonNode event = recording.only();
        assertThat(event.get("level").asText()).isEqualTo("INFO");
        assertThat(event.get("message").asText()).isEqualTo("null");
        assertThat(event.get("null").asInt()).isOne();
        assertThat(event.get("_").isNull()).isTrue();
        assertThat(event.get("lazy").isNull()).isTrue();
    }

    @Test
    void firesOnceAndIgnoresLaterChanges() {
        EventBuilder event = log.info("once").with("a", 1);
        event.fire();
        event.with("b", 2).component("late").cause(new Error()).fire();

        assertThat(recording.only().fieldNames()).toIterable().contains("a").doesNotContain("b", "component", "error");
    }

    @Test
    void runsALazyValueOnlyWhenEnabled() {
        AtomicInteger runs = new AtomicInteger();
        recording.engine().setLevels("info,db=debug");

        log.debug("off").withLazy("v", runs::incrementAndGet).fire();
        log.debug("off").withLazy("v", runs::incrementAndGet).component("web").fire();
        log.debug("on").withLazy("v", runs::incrementAndGet).component("db").fire();

        assertThat(runs).hasValue(1);
        assertThat(recording.only().get("v").asInt()).isOne();
    }

    @Test
    void letsTheCallBeatBoundFieldsWhichBeatContext() {
        try (Scope a = Log.context("a", "context");
                Scope b = Log.context("b", "context");
                Scope c = Log.context("c", "context")) {
            log.bind("b", "old")
                    .bind("b", "bound")
                    .bind("c", "bound")
                    .info("m")
                    .with("c", "first")
                    .with("c", "call")
                    .fire();
        }

        JsonNode event = recording.only();
        assertThat(List.of("a", "b", "c"))
                .map(key -> event.get(key).asText())
                .containsExactly("context", "bound", "call");
    }

    @Test
    void endsScopesInAnyOrderAndFromAnyThread() throws Exception {
        Scope outer = Log.context("id", "outer");
        Scope inner = Log.context("id", "inner");
        Scope other = Log.context("id", "other");
        other.close();
        log.info("nested").fire();
        Callers.start(1, t -> log.info("elsewhere").fire()).join();
        outer.close();
        outer.close();
        log.info("outer closed first").fire();
        Callers.start(1, t -> inner.close()).join();
        log.info("none").fire();

        assertThat(recording.events())
                .extracting(event -> event.path("id").asText())
                .containsExactly("inner", "", "inner", "");
    }

    @Test
    void changesLevelsWhileRunning() {
        Logger pool = recording.engine().logger("db.pool");
        Logger dba = recording.engine().logger("dba");
        recording.engine().setLevel(Level.WARN);
        pool.debug("no").fire();
        recording.engine().setLevel("DB", Level.DEBUG);
        pool.debug("nested in db").fire();
        dba.debug("no").fire();
        recording.engine().setLevel("db", null);
        pool.debug("no").fire();
        recording.engine().setLevels("off,dba=trace");
        pool.critical("no").fire();
        dba.trace("own level").fire();

        assertThat(recording.messages()).containsExactly("nested in db", "own level");
        assertThat(pool.isEnabled(Level.CRITICAL)).isFalse();
        assertThatThrownBy(() -> recording.engine().setLevels("loud"))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining("loud");
        assertThat(dba.isEnabled(Level.TRACE)).isTrue();
    }

    @Test
    void capturesTheCallSiteFromWarnUp() {
        log.info("no location").fire();
        int line = new Throwable().getStackTrace()[0].getLineNumber();
        log.warn("location").fire();

        assertThat(recording.events())
                .extracting(event -> event.path("caller").asText())
                .containsExactly("", "ApiTest.java:" + (line + 1));
    }

    @Test
    void theCallSiteIsTheCallerOfReflectionAndOfAMethodReference() throws Exception {
        EventBuilder.class.getMethod("fire").invoke(log.warn("reflected"));
        Runnable reference = log.warn("referred to")::fire;
        reference.run();

        assertThat(recording.events())
                .hasSize(2)
                .allSatisfy(event -> assertThat(event.get("caller").asText()).startsWith("ApiTest.java:"));
    }

    @Test
    void besideAPatternWithoutTheCallerAFilterAndAnEventsOwnFormatStillGetIt() {
        try (Recording plain = new Recording("format=pattern", "pattern=%m%n")) {
            plain.log().warn("as JSON").format(LogFormat.JSON).fire();

            assertThat(plain.only().get("caller").asText()).startsWith("ApiTest.java:");
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Engine engine = Recording.patient("format=pattern", "pattern=%m")
                .filter(event -> event.caller() != null)
                .sink("out", bytes)
                .build()) {
            engine.logger("shop").warn("located").fire();
        }

        assertThat(bytes).hasToString("located");
    }

    @Test
    void logsATimerOnceAtItsOwnCallSite() {
        try (Recording located = new Recording("location=all")) {
            Timer timer = located.log().time("startup");
            Duration earlier = timer.elapsed();
            timer.close();
            timer.close();

            JsonNode event = located.only();
            assertThat(event.get("message").asText()).matches("startup took \\d+(\\.\\d{3})? (ns|µs|ms|s)");
            assertThat(event.get("duration_ms").asDouble()).isGreaterThanOrEqualTo(earlier.toNanos() / 1e6);
            assertThat(event.get("caller").asText()).startsWith("ApiTest.java:");
        }
    }

    @Test
    void keepsValidTraceIdsAndShowsOthersAsFields() {
        log.info("valid")
                .trace("4BF92F3577B34DA6A3CE929D0E0E4736", "00f067aa0ba902b7")
                .fire();
        log.info("other").trace("req-7", "0000000000000000").fire();

        List<JsonNode> events = recording.events();
        assertThat(events.get(0).get("trace_id").asText()).isEqualTo("4bf92f3577b34da6a3ce929d0e0e4736");
        assertThat(events.get(0).get("span_id").asText()).isEqualTo("00f067aa0ba902b7");
        assertThat(events.get(1).fieldNames())
                .toIterable()
                .contains("fields.trace_id")
                .doesNotContain("trace_id", "span_id");
    }

    @Test
    void writesOneEventInTheFormatThatItChose() {
        log.info("chosen").format(LogFormat.LOGFMT).fire();
        log.info("usual").fire();

        assertThat(recording.text().lines())
                .satisfiesExactly(
                        first -> assertThat(first).startsWith("time=").contains(" msg=chosen "),
                        second -> assertThat(
                                        StrictJson.parse(second).get("message").asText())
                                .isEqualTo("usual"));
    }

    @Test
    void narrowsTheLevelForOneSinkAndEncodesOnceForBoth() {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        try (Engine engine = Recording.builder("sink.errors.level=error", "format=counting")
                .sink("all", all)
                .sink("errors", errors)
                .build()) {
            engine.logger("c").info("a").fire();
            engine.logger("c").error("b").fire();
        }

        assertThat(all.toString(UTF_8)).isEqualTo("1 a\n2 b\n");
        assertThat(errors.toString(UTF_8)).isEqualTo("2 b\n");
    }

    @Test
    void allocatesNothingForADisabledCall() {
        recording.engine().setLevel(Level.INFO);
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 5; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < 10_000; i++) {
                log.debug("off {}", "argument")
                        .with("a", 1000L + i)
                        .with("b", 0.5)
                        .with("c", "text")
                        .fire();
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }

        // One object per call would be 160,000 bytes. The JVM's own few, as when it compiles the loop, must not count.
        assertThat(least).isLessThan(10_000);
    }

    @Test
    void countsAndReportsEventsAfterTheClose() {
        recording.close();
        try (StandardError stderr = new StandardError()) {
            log.info("late").fire();
            log.info("later").fire();

            assertThat(stderr.lines()).singleElement().asString().contains("after its close()");
        }
        assertThat(recording.engine().stats().dropped()).isEqualTo(2);
        assertThat(recording.engine().flush(Duration.ofSeconds(1))).isFalse();
    }
}
