package io.flintlog.applications.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.testsupport.ClassPath;
import io.flintlog.testsupport.StrictJson;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AgentTest {
    private static final String OLDER = "2.20.1";
    private static final String NEWER = "2.34.0";
    private static final String SWITCH = "-Dotel.instrumentation.logback-appender.experimental";

    private static final ClassPath DROP_IN = ClassPath.ofTests().without("/opentelemetry-api");
    private static final ClassPath SLF4J_ALONE =
            DROP_IN.without("(flintlog-|integrations/)(dropin|import|bridges|spring-boot-starter|opentelemetry)");

    private static final ClassPath LOGBACK = DROP_IN.without("/target/classes$|/flintlog[^/]*jar$")
            .with("logback-classic-1.5.34", "logback-core-1.5.34");

    @TempDir
    Path folder;

    @Test
    void theExportAndTheConsoleAreAsUnderLogback() throws Exception {
        String[] switches = {
            SWITCH + "-log-attributes=true",
            SWITCH + ".capture-mdc-attributes=*",
            SWITCH + ".capture-key-value-pair-attributes=true",
            SWITCH + ".capture-marker-attribute=true",
            SWITCH + ".capture-code-attributes=true",
            SWITCH + ".capture-arguments=true",
            "-Dotel.instrumentation.logback-mdc.add-baggage=true",
            "-Dotel.java.experimental.log-attributes.copy-from-baggage.include=plan",
            "-Dflintlog.location=all"
        };
        AgentRun logback = AgentRun.of(folder, OLDER, LOGBACK, switches);

        AgentRun flintlog = AgentRun.of(folder, OLDER, DROP_IN, switches);

        assertThat(flintlog.descriptions())
                .hasSize(4 + Shop.BURST)
                .containsExactlyInAnyOrderElementsOf(logback.descriptions());
        assertThat(flintlog.named("Order 7 placed").get(0).attributes())
                .containsKeys("user", "items", "plan", "thread.name");
        // Under Logback, java.util.logging has a console of its own.
        assertThat(flintlog.out().lines().filter(line -> !line.endsWith("By JUL")))
                .contains("WARN shop [" + Shop.TRACE_ID + ",01,gold] Order 7 placed")
                .containsExactlyElementsOf(logback.out().lines().toList());
        assertThat(flintlog.out()).containsOnlyOnce("By JUL");
        assertThat(flintlog.err()).doesNotContain("flintlog:");
    }

    @Test
    void theSlf4jProviderAloneGivesIdsAndARedactedExportBesideTheAgentsOwnLog() throws Exception {
        Path settings = Files.writeString(
                folder.resolve("agent.properties"), SWITCH.substring(2) + ".mdc-attributes.included=us?r,pass*");

        AgentRun run = AgentRun.of(
                folder,
                NEWER,
                SLF4J_ALONE,
                "-Dotel.javaagent.configuration-file=" + settings,
                "-Dotel.javaagent.logging=application",
                "-Dflintlog.redact.keys=password");

        List<JsonNode> events = StrictJson.parseLines(run.out());
        assertThat(run.records().stream().map(AgentRun.Exported::body))
                .anyMatch(body -> body.startsWith("opentelemetry-javaagent - version"))
                .doesNotHaveDuplicates()
                .containsExactlyInAnyOrderElementsOf(events.stream()
                        .map(event -> event.get("message").asText())
                        .toList());
        JsonNode line = events.stream()
                .filter(event -> event.get("message").asText().equals("Order 7 placed"))
                .findFirst()
                .orElseThrow();
        AgentRun.Exported order = run.named("Order 7 placed").get(0);
        assertThat(line.get("trace_id").asText()).isEqualTo(Shop.TRACE_ID).isEqualTo(order.traceId());
        assertThat(line.get("span_id").asText())
                .isEqualTo(HexFormat.of().formatHex(order.record().getSpanId().toByteArray()));
        assertThat(Instant.EPOCH.plusNanos(order.record().getTimeUnixNano()))
                .isCloseTo(Instant.parse(line.get("timestamp").asText()), within(1, ChronoUnit.MILLIS));
        assertThat(order.attributes()).containsOnlyKeys("user", "password");
        assertThat(order.description()).contains("ann").doesNotContain("hunter2");
    }

    @Test
    void withTheAppenderSwitchedOffOnlyTheIdsRemain() throws Exception {
        AgentRun run = AgentRun.of(
                folder, OLDER, ClassPath.ofTests(), "-Dotel.instrumentation.logback-appender.enabled=false");

        assertThat(run.records()).extracting(AgentRun.Exported::body).containsExactly("By JUL");
        assertThat(run.out()).contains("WARN shop [" + Shop.TRACE_ID + ",01,] Order 7 placed");
    }

    @Test
    void whatAnOtlpSinkSendsToTheSameCollectorDoesNotGoThroughTheAgentToo() throws Exception {
        AgentRun run = AgentRun.of(
                folder, OLDER, SLF4J_ALONE, "-Dflintlog.sink.otlp.url=COLLECTOR", "-Dflintlog.sink.otlp.level=error");

        assertThat(run.records())
                .extracting(AgentRun.Exported::body)
                .hasSize(4 + Shop.BURST)
                .doesNotHaveDuplicates();
        assertThat(run.named("Payment failed").get(0).traceId()).isEqualTo(Shop.TRACE_ID);
        assertThat(run.err()).containsOnlyOnce("send to the same collector");
    }
}
