package io.flintlog.slf4j;

import static net.logstash.logback.argument.StructuredArguments.a;
import static net.logstash.logback.argument.StructuredArguments.defer;
import static net.logstash.logback.argument.StructuredArguments.e;
import static net.logstash.logback.argument.StructuredArguments.f;
import static net.logstash.logback.argument.StructuredArguments.kv;
import static net.logstash.logback.argument.StructuredArguments.r;
import static net.logstash.logback.argument.StructuredArguments.v;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.flintlog.testing.CaptureLogs;
import io.flintlog.testing.CapturedLogs;
import io.flintlog.testsupport.ClassPath;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.StrictJson;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.logstash.logback.argument.StructuredArgument;
import net.logstash.logback.marker.Markers;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MarkerFactory;

class LogstashFieldsTest {
    @TempDir
    Path folder;

    public record Order(
            @JsonProperty("order_id") int id,
            BigDecimal total,
            @JsonIgnore String card) {}

    static final class Service {
        public static void main(String[] args) {
            Logger log = LoggerFactory.getLogger("orders");
            Order order = new Order(7, new BigDecimal("12.5"), "4111");
            log.info("Pairs {} {}", kv("user", "ann"), v("count", 3), kv("surplus", true), kv("none", null));
            log.info("Objects {} {}", kv("order", order), kv("state", Thread.State.NEW, "{0}:{1}"));
            log.info("Spread {} {}", e(Map.of("zone", List.of(1, 2))), f(order));
            log.info("Others {} {}", a("ids", 1, "b"), r("raw", "{\"a\":[1.5,null]}"));
            log.info("Deferred", defer(() -> kv("late", 1)));
            log.info(
                    Markers.append("one", 1)
                            .and(Markers.appendEntries(Map.of("two", 2)))
                            .and(MarkerFactory.getMarker("AUDIT")),
                    "Chained");
            log.info(
                    Markers.aggregate(
                            Markers.appendFields(order),
                            Markers.appendArray("list", 1, 2),
                            Markers.appendRaw("json", "[true]"),
                            Markers.defer(() -> Markers.append("later", "x"))),
                    "Aggregated");
            log.atInfo()
                    .addMarker(Markers.append("marked", 1))
                    .addArgument(kv("given", 2))
                    .log("Fluent {}");
        }
    }

    private static List<JsonNode> withoutEnvelope(Program program) throws Exception {
        List<JsonNode> events = StrictJson.parseLines(program.patient().finish().output());
        for (JsonNode event : events) {
            ObjectNode members = (ObjectNode) event;
            members.remove(List.of("@timestamp", "sequence"));
            if (members.has("markers")) {
                members.set("tags", members.remove("markers"));
            }
        }
        return events;
    }

    /** The oracle is the real encoder under Logback. */
    @ParameterizedTest
    @ValueSource(strings = {"6.6", "8.1", "9.0"})
    @Tag("slow")
    void theFieldsAndMessagesAreThoseOfTheEncoder(String version) throws Exception {
        ClassPath classPath = version.equals("9.0")
                ? ClassPath.ofTests()
                : ClassPath.ofTests()
                        .without("/logstash-logback-encoder-", "/tools/jackson/")
                        .with("logstash-logback-encoder-" + version);
        Path config = Files.writeString(folder.resolve("encoder.xml"), """
                <configuration>
                  <appender name="out" class="ch.qos.logback.core.ConsoleAppender">
                    <encoder class="net.logstash.logback.encoder.LogstashEncoder"/>
                  </appender>
                  <root level="info"><appender-ref ref="out"/></root>
                </configuration>
                """);
        List<JsonNode> expected = withoutEnvelope(classPath
                .with("logback-classic-1.5.34")
                .java(folder, Service.class, "-Dlogback.configurationFile=" + config));

        assertThat(withoutEnvelope(classPath.java(folder, Service.class, "-Dflintlog.format=logstash")))
                .hasSize(8)
                .containsExactlyElementsOf(expected);
    }

    @Test
    @Tag("slow")
    void withNeitherLogbackNorTheBridgesAWarningSaysWhatToAdd() throws Exception {
        assertThat(ClassPath.ofTests()
                        .without("/logback-core-")
                        .java(folder, Service.class)
                        .finish()
                        .err())
                .startsWith("flintlog: ")
                .contains("add io.flintlog:flintlog-bridges");
    }

    @Test
    @CaptureLogs
    void anArgumentOfTheApplicationsOwnClassWritesItself(CapturedLogs logs) {
        StructuredArgument own = generator -> generator.writeNumberProperty("own", 5);

        LoggerFactory.getLogger("orders").info(Markers.append("user", "ann"), "Paid {}", kv("total", 12), own);

        assertThat(logs.events()).singleElement().satisfies(event -> {
            assertThat(event.message()).isEqualTo("Paid total=12");
            assertThat(event.fields()).isEqualTo(Map.of("user", "ann", "total", 12L, "own", 5L));
        });
    }

    @Test
    @CaptureLogs
    void aValueThatJacksonCannotWriteCostsNeitherTheEventNorItsNeighbours(CapturedLogs logs) {
        List<Object> cycle = new ArrayList<>();
        cycle.add(cycle);
        StructuredArgument broken = generator -> {
            throw new IllegalStateException("hunter2");
        };

        LoggerFactory.getLogger("orders").info("Odd", kv("cycle", cycle), r("raw", "{not json"), broken, kv("ok", 1));

        Map<String, Object> fields = logs.only("Odd").fields();
        assertThat(fields).containsEntry("raw", "{not json").containsEntry("ok", 1L);
        assertThat(fields.get("cycle")).asString().contains("circular");
        assertThat(fields.get("unreadable_fields"))
                .asString()
                .contains("IllegalStateException")
                .doesNotContain("hunter2");
    }
}
