package io.flintlog.scenarios;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.ConfigException;
import io.flintlog.Engine;
import io.flintlog.FieldWriter;
import io.flintlog.Flintlog;
import io.flintlog.Logger;
import io.flintlog.formats.text.Json;
import io.flintlog.spi.Batch;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Enricher;
import io.flintlog.spi.EventFilter;
import io.flintlog.spi.EventSink;
import io.flintlog.spi.Format;
import io.flintlog.spi.LogEvent;
import io.flintlog.spi.Sink;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StandardError;
import io.flintlog.testsupport.StrictJson;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Filters, enrichers and event sinks. */
class ExtensionsTest {
    private static List<JsonNode> eventsOf(Flintlog.Builder builder, Consumer<Logger> calls) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Engine engine = builder.sink("out", bytes).build()) {
            calls.accept(engine.logger("shop"));
            assertThat(engine.flush(Recording.PATIENCE)).isTrue();
            assertThat(engine.stats().sinks().get("out").pending()).isZero();
        }
        return StrictJson.parseLines(bytes.toString(UTF_8));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFilterLeavesEventsOutWithNoLossAndNoGap(boolean garbageFree) {
        Flintlog.Builder builder = Recording.patient("garbage-free=" + garbageFree)
                .filter(event -> event.fields().asLong(0) % 2 == 0)
                .filter(event -> event.fields().asLong(0) % 3 == 0);

        List<JsonNode> events = eventsOf(builder, log -> {
            for (int i = 0; i < 6000; i++) {
                log.info("a").with("n", i).fire();
            }
        });

        assertThat(events).hasSize(1000);
        for (int i = 0; i < events.size(); i++) {
            assertThat(events.get(i).get("n").asInt()).isEqualTo(6 * i);
            assertThat(events.get(i).get("seq").asInt()).isEqualTo(i + 1);
        }
    }

    @Test
    void aFilterSeesWhatRedactionHides() {
        Flintlog.Builder builder = Recording.patient("redact.keys=user")
                .filter(event -> !"probe".contentEquals(event.fields().text(0)));

        List<JsonNode> events = eventsOf(builder, log -> {
            log.info("a").with("user", "probe").fire();
            log.info("b").with("user", "ann").fire();
        });

        assertThat(events)
                .singleElement()
                .satisfies(event -> assertThat(event.get("user").asText()).isEqualTo("[REDACTED]"));
    }

    @Test
    void aFilterOrEnricherThatThrowsIsReportedOnceAndCostsNoEvent() {
        Flintlog.Builder builder = Recording.patient()
                .filter(event -> {
                    throw new StackOverflowError("in the filter");
                })
                .enrich(fields -> {
                    fields.with("before", 1);
                    throw new IllegalStateException("in the enricher");
                })
                .enrich(fields -> fields.with("next", true));
        try (StandardError err = new StandardError()) {
            List<JsonNode> events = eventsOf(builder, log -> {
                log.info("a").fire();
                log.info("b").fire();
            });

            assertThat(events).hasSize(2).allMatch(event -> event.has("before") && event.has("next"));
            assertThat(err.lines()).hasSize(2);
            assertThat(err.text())
                    .contains("StackOverflowError at", "IllegalStateException at", "ExtensionsTest.java")
                    .doesNotContain("in the filter", "in the enricher");
        }
    }

    @Test
    void anEnricherRunsOnTheCallersThreadForEnabledEventsAndGivesWayToTheCall() {
        AtomicInteger runs = new AtomicInteger();
        AtomicReference<FieldWriter> kept = new AtomicReference<>();
        Flintlog.Builder builder = Recording.patient().enrich(fields -> {
            runs.incrementAndGet();
            kept.set(fields);
            fields.with("on", Thread.currentThread().getName())
                    .with("tenant", "default")
                    .with("share", 0.1f);
        });

        List<JsonNode> events = eventsOf(builder, log -> {
            log.debug("disabled").fire();
            log.info("a").with("tenant", "acme").fire();
            kept.get().with("late", 1);
        });

        assertThat(runs).hasValue(1);
        assertThat(events.get(0).get("on").asText())
                .isEqualTo(Thread.currentThread().getName());
        assertThat(events.get(0).get("tenant").asText()).isEqualTo("acme");
        assertThat(events.get(0).get("share").asText()).isEqualTo("0.1");
        assertThat(events.get(0).has("late")).isFalse();
    }

    @Test
    void aFilterAndAnEnricherThatLogDoNotLoop() {
        AtomicReference<Logger> own = new AtomicReference<>();
        Flintlog.Builder builder = Recording.patient()
                .enrich(fields -> own.get().info("from the enricher").fire())
                .filter(event -> {
                    own.get().info("from the filter").fire();
                    return true;
                });
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Engine engine = builder.sink("out", bytes).build()) {
            own.set(engine.logger("shop"));
            own.get().info("a").fire();

            assertThat(engine.flush(Recording.PATIENCE)).isTrue();
            // The filter may have logged after the first flush began. What it logs about those events is left out.
            assertThat(engine.flush(Recording.PATIENCE)).isTrue();
            assertThat(engine.stats().sinks().get("out").pending()).isZero();
        }

        assertThat(StrictJson.parseLines(bytes.toString(UTF_8)))
                .hasSizeBetween(2, 10)
                .anyMatch(event -> event.get("message").asText().equals("a"));
    }

    @Test
    void theEventsBehindAStuckFilterAreCounted() {
        Semaphore gate = new Semaphore(0);
        try (StandardError err = new StandardError()) {
            Engine engine = Recording.builder("shutdown.timeout=100ms", "queue.stall=100ms")
                    .filter(event -> {
                        gate.acquireUninterruptibly();
                        return true;
                    })
                    .sink("out", new ByteArrayOutputStream())
                    .build();
            for (int i = 0; i < 5; i++) {
                engine.logger(null).info("held").fire();
            }
            await().until(gate::hasQueuedThreads);
            engine.close();

            assertThat(engine.stats().sinks().get("out").dropped()).isEqualTo(5);
            assertThat(err.text()).isNotEmpty();
        } finally {
            gate.release(5);
        }
    }

    public static final class NoHealthChecks implements EventFilter {
        @Override
        public boolean accepts(LogEvent event) {
            return !event.template().equals("health");
        }
    }

    public static final class Region implements Enricher {
        @Override
        public void enrich(FieldWriter fields) {
            fields.with("region", "eu");
        }
    }

    @Test
    void keysNameTheClassesOfFiltersAndEnrichers() {
        try (Recording recording =
                new Recording("filters=" + NoHealthChecks.class.getName(), "enrichers=" + Region.class.getName())) {
            recording.log().info("health").fire();
            recording.log().info("order").fire();

            assertThat(recording.only().get("region").asText()).isEqualTo("eu");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "com.acme.Missing, there is no class",
        "java.lang.String, does not implement",
        "io.flintlog.spi.EventFilter, public constructor"
    })
    void aClassThatCannotBeUsedIsNamed(String name, String problem) {
        assertThatThrownBy(() -> new Recording("filters=" + name))
                .isInstanceOf(ConfigException.class)
                .hasMessageContainingAll(name, problem);
    }

    @Test
    void anEventSinkGetsAllThatAFormatSees() {
        List<String> direct = new ArrayList<>();
        List<String> carried = new ArrayList<>();
        Flintlog.Builder builder = Recording.patient("redact.keys=k3")
                .eventSink("events", event -> carried.add(describe(event)))
                .sink("direct", new Sink() {
                    @Override
                    public void write(Batch batch) {}

                    @Override
                    public Format format() {
                        return (event, out) -> direct.add(describe(event));
                    }
                });
        Random random = new Random(5);

        eventsOf(builder, log -> {
            for (int i = 0; i < 300; i++) {
                log.warn("n={} \ud800 é", i)
                        .with("k" + random.nextInt(5), valueOf(random, 3))
                        .cause(random.nextBoolean() ? new IOException(random.nextBoolean() ? "down" : null) : null)
                        .trace(random.nextBoolean() ? "ab".repeat(16) : null, "cd".repeat(8))
                        .fire();
            }
        });

        assertThat(carried).hasSize(300).isEqualTo(direct);
    }

    private static Object valueOf(Random random, int depth) {
        return switch (random.nextInt(depth > 0 ? 10 : 8)) {
            case 0 -> null;
            case 1 -> random.nextBoolean();
            case 2 -> random.nextLong();
            case 3 -> Double.longBitsToDouble(random.nextLong());
            case 4 -> new BigDecimal(new BigInteger(100, random), random.nextInt(60) - 20);
            case 5 -> new byte[] {1, (byte) random.nextInt()};
            case 6 -> "text " + (char) random.nextInt(0x10000);
            case 7 -> "";
            case 8 -> Arrays.asList(valueOf(random, depth - 1), valueOf(random, depth - 1));
            default -> Map.of("inner", Arrays.asList(valueOf(random, depth - 1)));
        };
    }

    private static String describe(LogEvent event) {
        ByteOutput fields = new ByteOutput();
        for (int i = 0; i < event.fields().size(); i++) {
            fields.utf8(event.fields().key(i) + " " + event.fields().kind(i));
            Json.value(event.fields(), i, fields);
        }
        StackTraceElement caller = event.caller();
        return Arrays.asList(
                        event.epochNanos(),
                        event.seq(),
                        event.level(),
                        event.component(),
                        event.message(),
                        event.template(),
                        event.threadName(),
                        event.threadId(),
                        caller.getClassName(),
                        caller.getMethodName(),
                        caller.getFileName(),
                        caller.getLineNumber(),
                        event.traceId(),
                        event.spanId(),
                        fields,
                        event.error() == null
                                ? null
                                : event.error().type()
                                        + event.error().message()
                                        + event.error().stack())
                .toString();
    }

    @Test
    void anEventSinkThatThrowsIsOfferedTheEventAgainAndIsClosedOnce() {
        List<String> seen = new CopyOnWriteArrayList<>();
        AtomicInteger calls = new AtomicInteger();
        EventSink shaky = new EventSink() {
            @Override
            public void accept(LogEvent event) throws IOException {
                switch (calls.incrementAndGet()) {
                    case 1 -> throw new IOException("down");
                    case 3 -> throw new IllegalStateException("a bug");
                    default -> seen.add(event.message().toString());
                }
            }

            @Override
            public void close() {
                seen.add("closed");
            }
        };
        try (StandardError err = new StandardError()) {
            List<JsonNode> events = eventsOf(Recording.patient().eventSink("shaky", shaky), log -> {
                log.info("a").fire();
                log.info("b").fire();
            });

            assertThat(events).hasSize(2);
            assertThat(seen).containsExactly("a", "b", "closed");
            assertThat(err.text()).contains("down", "a bug");
        }
    }
}
