package io.flintlog.slf4j;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.Flintlog;
import io.flintlog.Level;
import io.flintlog.Log;
import io.flintlog.testing.CaptureLogs;
import io.flintlog.testing.CapturedLogs;
import io.flintlog.testing.LoggedEvent;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StrictJson;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.Marker;
import org.slf4j.MarkerFactory;
import org.slf4j.helpers.MessageFormatter;
import org.slf4j.spi.CallerBoundaryAware;
import org.slf4j.spi.DefaultLoggingEventBuilder;
import org.slf4j.spi.LocationAwareLogger;
import org.slf4j.spi.LoggingEventBuilder;

@CaptureLogs
class Slf4jTest {
    private static final Logger LOG = LoggerFactory.getLogger("orders");

    private static final ByteArrayOutputStream JSON = new ByteArrayOutputStream();

    @BeforeAll
    static void start() {
        Flintlog.builder().set("location", "all").sink("json", JSON).init();
    }

    @AfterAll
    static void stop() {
        Flintlog.shutdown();
    }

    static final class Wrapper {
        static void audit(LoggingEventBuilder event, Marker marker, Throwable cause) {
            ((CallerBoundaryAware) event).setCallerBoundary(Wrapper.class.getName());
            event.addMarker(marker)
                    .addKeyValue("n", 7)
                    .addKeyValue("ratio", () -> 0.5)
                    .addKeyValue("tags", List.of("a", true))
                    .setCause(cause)
                    .log("Audit {}", "x");
        }

        static void classic() {
            ((LocationAwareLogger) LOG)
                    .log(null, Wrapper.class.getName(), LocationAwareLogger.WARN_INT, "Classic", null, null);
        }
    }

    @Test
    @SuppressWarnings("deprecation") // applications still nest their markers
    void keyValuesMarkersAndACauseComeThroughAWrapperWithTheTrueCaller(CapturedLogs logs) {
        Marker marker = MarkerFactory.getDetachedMarker("AUDIT");
        marker.add(MarkerFactory.getDetachedMarker("MONEY"));

        Wrapper.audit(LOG.atInfo(), marker, new IOException("refused"));
        Wrapper.audit(
                new DefaultLoggingEventBuilder(LOG, org.slf4j.event.Level.INFO), marker, new IOException("refused"));
        Wrapper.classic();

        assertThat(logs.events())
                .hasSize(3)
                .allMatch(event -> event.caller().getMethodName().startsWith("keyValuesMarkers"));
        assertThat(logs.events(Level.INFO)).hasSize(2).allSatisfy(event -> {
            assertThat(event.message()).isEqualTo("Audit x");
            assertThat(event.component()).isEqualTo("orders");
            assertThat(event.error().message()).isEqualTo("refused");
            assertThat(event.fields())
                    .isEqualTo(Map.of(
                            "n", 7L, "ratio", 0.5, "tags", List.of("a", true), "markers", List.of("AUDIT", "MONEY")));
        });
    }

    @Test
    void messagesAreThoseOfSlf4jsOwnFormatter(CapturedLogs logs) {
        Random random = new Random(7);
        String[] pieces = {"{}", "{}", "\\{}", "\\\\{}", "\\", "{", "}", "\"", "é\n"};
        Object[] cycle = new Object[1];
        cycle[0] = cycle;
        Object[] values = {
            null,
            "s",
            "{}",
            1,
            2L,
            0.1f,
            1e21,
            'c',
            true,
            new int[] {1, 2},
            new byte[] {3},
            new char[] {'x'},
            cycle,
            Map.of("k", List.of(1)),
            Optional.of(1),
            new BigDecimal("1.50"),
            java.nio.CharBuffer.wrap("b"),
            new IOException("e"),
            Level.INFO
        };
        List<String> expected = new ArrayList<>();
        for (int round = 0; round < 3000; round++) {
            String template = random.ints(random.nextInt(5), 0, pieces.length)
                    .mapToObj(i -> pieces[i])
                    .collect(Collectors.joining())
                    .intern();
            Object[] arguments = random.ints(random.nextInt(5), 0, values.length)
                    .mapToObj(i -> values[i])
                    .toArray();
            var tuple = MessageFormatter.arrayFormat(template, arguments);
            expected.add(tuple.getMessage() + (tuple.getThrowable() != null));
            if (random.nextBoolean()) {
                LOG.info(template, arguments);
            } else {
                LOG.atInfo().log(template, arguments);
            }
        }

        assertThat(logs.events())
                .extracting(event -> event.message() + (event.error() != null))
                .isEqualTo(expected);
        assertThat(lastInJson(expected.size())).isEqualTo(logs.messages());
    }

    /** The json format fills a message in by itself. */
    private static List<String> lastInJson(int count) {
        assertThat(Flintlog.flush(Recording.PATIENCE)).isTrue();
        List<JsonNode> events = StrictJson.parseLines(JSON.toString(UTF_8));
        return events.subList(events.size() - count, events.size()).stream()
                .map(event -> event.get("message").asText())
                .toList();
    }

    @Test
    void aDoubleReadsAsJavaPrintsIt(CapturedLogs logs) {
        List<Double> values = new Random(2)
                .longs(5000)
                .mapToObj(bits -> (bits >> (bits & 63)) / 1000.0)
                .toList();
        values.forEach(value -> LOG.info("{}", value));

        assertThat(logs.messages())
                .isEqualTo(values.stream().map(String::valueOf).toList())
                .isEqualTo(lastInJson(values.size()));
    }

    @Test
    void anArgumentWhoseToStringFailsOrGivesNullReadsAsInSlf4j(CapturedLogs logs) {
        record Odd(boolean fails) {
            @Override
            @SuppressWarnings("ToStringReturnsNull")
            public String toString() {
                if (fails) {
                    throw new IllegalStateException("no");
                }
                return null;
            }
        }

        LOG.info("{} and {}", new Odd(true), new Odd(false));

        assertThat(logs.messages()).containsExactly("[FAILED toString()] and null");
    }

    @Test
    void anArgumentIsReadAtTheCallAndNothingThatItDoesEscapes(CapturedLogs logs) {
        List<String> changing = new ArrayList<>(List.of("then"));
        Object logsItself = new Object() {
            @Override
            public String toString() {
                LOG.warn("inner {}", this);
                return "outer";
            }
        };
        LOG.info("{} {}", changing, logsItself);
        changing.add("later");
        LOG.atError()
                .addKeyValue("k", () -> {
                    throw new IllegalStateException("no");
                })
                .log("survives");

        assertThat(logs.events(Level.INFO)).extracting(LoggedEvent::message).containsExactly("[then] outer");
        assertThat(logs.only("survives").fields().get("k")).asString().startsWith("[unreadable");
    }

    public record Masked(String pin) {
        @Override
        public String toString() {
            return "****";
        }
    }

    @Test
    void withObjectsAsTextAKeyValueIsItsToString(@TempDir Path folder) throws Exception {
        String out = Program.java(folder, LogsAMaskedValue.class, "-Dflintlog.objects=text")
                .finish()
                .output();

        assertThat(out).contains("\"login\":\"****\"").doesNotContain("hunter2");
    }

    public static final class LogsAMaskedValue {
        public static void main(String[] arguments) {
            LoggerFactory.getLogger("auth")
                    .atInfo()
                    .addKeyValue("login", new Masked("hunter2"))
                    .log("in");
        }
    }

    @Test
    void theMdcIsTheContext(CapturedLogs logs) {
        try (var scope = Log.context("tenant", 7);
                var entry = MDC.putCloseable("user", "a")) {
            MDC.put("user", "b");
            assertThat(MDC.get("tenant")).isEqualTo("7");
            Log.info("both").fire();
            Map<String, String> copy = MDC.getCopyOfContextMap();
            MDC.clear();
            LOG.info("cleared");
            MDC.setContextMap(copy);
            MDC.remove("tenant");
            LOG.info("restored");
        }
        LOG.info("after");

        assertThat(logs.events())
                .extracting(LoggedEvent::fields)
                .containsExactly(Map.of("tenant", 7L, "user", "b"), Map.of(), Map.of("user", "b"), Map.of());
    }

    @Test
    void theLog4jApiArrivesWithItsContextAndCaller(CapturedLogs logs) {
        try (var entry = org.apache.logging.log4j.CloseableThreadContext.put("user", "a")) {
            org.apache.logging.log4j.LogManager.getLogger("legacy").warn("Hello {} {}", "{}", 2);
        }

        LoggedEvent event = logs.only("Hello {} 2");
        assertThat(event.fields()).isEqualTo(Map.of("user", "a"));
        assertThat(event.caller().getMethodName()).startsWith("theLog4jApi");
    }

    @Test
    void theJdksLoggersArriveAndFollowTheLevels(CapturedLogs logs) {
        var jul = java.util.logging.Logger.getLogger("jdkapi.jul");
        System.Logger system = System.getLogger("jdkapi.system");
        assertThat(jul.isLoggable(java.util.logging.Level.FINE)).isFalse();
        assertThat(system.isLoggable(System.Logger.Level.DEBUG)).isFalse();

        Flintlog.setLevel("jdkapi", Level.DEBUG);
        jul.log(java.util.logging.Level.FINE, "Item {0} {1}", new Object[] {"a", "{}"});
        jul.finer("hidden");
        system.log(System.Logger.Level.DEBUG, "Item {0}", "b");
        system.log(System.Logger.Level.ERROR, () -> "Lazy", new IOException("cause"));
        Flintlog.setLevel("jdkapi", null);

        assertThat(jul.isLoggable(java.util.logging.Level.FINE)).isFalse();
        assertThat(logs.events())
                .allMatch(event -> event.caller().getMethodName().startsWith("theJdksLoggers"))
                .extracting(LoggedEvent::toString)
                .containsExactly(
                        "DEBUG jdkapi.jul: Item a {} {}",
                        "DEBUG jdkapi.system: Item b {}",
                        "ERROR jdkapi.system: Lazy {}");
        assertThat(logs.only("Lazy").error().message()).isEqualTo("cause");
    }

    @Test
    @CaptureLogs(levels = "trace")
    void theTransportsOfTheSinksStayQuietBelowInfo() {
        assertThat(System.getLogger("jdk.internal.httpclient.debug").isLoggable(System.Logger.Level.DEBUG))
                .isFalse();
        assertThat(java.util.logging.Logger.getLogger("io.grpc.netty").isLoggable(java.util.logging.Level.FINE))
                .isFalse();
        assertThat(LoggerFactory.getLogger("io.grpcish").isTraceEnabled()).isTrue();
    }

    @Test
    void julToSlf4jLeftInPlaceDoublesNothing(CapturedLogs logs) {
        org.slf4j.bridge.SLF4JBridgeHandler.install();
        try {
            java.util.logging.Logger.getLogger("old").info("once");
        } finally {
            org.slf4j.bridge.SLF4JBridgeHandler.uninstall();
        }

        assertThat(logs.messages()).containsExactly("once");
    }
}
