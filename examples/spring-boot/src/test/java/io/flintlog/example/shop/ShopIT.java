package io.flintlog.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.testsupport.Exports;
import io.flintlog.testsupport.HttpReceiver;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Web;
import io.opentelemetry.proto.logs.v1.LogRecord;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShopIT {
    @TempDir
    Path folder;

    @Test
    void shipsItsOwnTomcatsAndTheAccessEventsWithTheTraceAndChangesLevelThroughTheActuator() throws Exception {
        Web web = new Web();
        try (HttpReceiver collector = new HttpReceiver().start();
                Program shop = Program.command(
                                folder,
                                Program.javaExecutable(),
                                "-XX:TieredStopAtLevel=1",
                                "-jar",
                                Path.of("target/shop.jar").toAbsolutePath().toString(),
                                "--server.port=" + web.port(),
                                "--flintlog.sink.otlp.url=" + collector.url())
                        .patient()
                        .start()) {
            web.awaitListening(shop);
            assertThat(web.get("/orders/1").body()).isEqualTo("{\"id\":1}");
            assertThat(web.post("/actuator/loggers/io.flintlog.example", "{\"configuredLevel\":\"DEBUG\"}"))
                    .isEqualTo(204);
            assertThat(web.get("/actuator/loggers/" + Shop.class.getName()).body())
                    .contains("\"effectiveLevel\":\"DEBUG\"");
            assertThat(web.get("/orders/2").statusCode()).isEqualTo(200);
            assertThat(web.get("/actuator/metrics/flintlog.sink.written").body())
                    .contains("otlp");
            shop.process().destroy();
            Program.Result result = shop.finish();

            assertThat(result.err()).isEmpty();
            assertThat(result.out()).contains("Order served").doesNotContain("GET /orders/1 200");
            Exports exports = collector.exports;
            assertThat(Exports.byKey(exports.requests()
                                    .get(0)
                                    .getResourceLogs(0)
                                    .getResource()
                                    .getAttributesList())
                            .get("service.name")
                            .getStringValue())
                    .isEqualTo("shop");
            assertThat(traceOf(first(exports, "Starting service [Tomcat]"))).isEmpty();
            LogRecord served = first(exports, "Order served");
            LogRecord access = first(exports, "GET /orders/1 200");
            assertThat(List.of(served, access, first(exports, "Looking up order 2")))
                    .extracting(ShopIT::traceOf)
                    .containsOnly(Web.TRACE_ID);
            assertThat(HexFormat.of().formatHex(served.getSpanId().toByteArray()))
                    .as("the server's own span")
                    .hasSize(16)
                    .isNotEqualTo(Web.SPAN_ID);
            assertThat(access.getSpanId()).isEqualTo(served.getSpanId());
            var fields = Exports.byKey(served.getAttributesList());
            assertThat(fields.get("order_id").getIntValue()).isEqualTo(1);
            assertThat(fields.get("buyer").getStringValue()).isEqualTo("[REDACTED]");
            assertThat(fields.get("code.file.path").getStringValue()).isEqualTo("Shop.java");
            assertThat(exports.records())
                    .noneMatch(record -> record.getBody().getStringValue().equals("Looking up order 1"));
        }
        assertThat(Files.readAllLines(folder.resolve("logs/access.log")))
                .hasSize(5)
                .anyMatch(line -> line.matches(
                        "127.0.0.1 - - \\[.*] \"GET /orders/1 HTTP/1.1\" 200 8 \"-\" \"Java-http-client.*\""));
    }

    private static LogRecord first(Exports exports, String message) {
        return exports.records().stream()
                .filter(record -> record.getBody().getStringValue().equals(message))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no event: " + message));
    }

    private static String traceOf(LogRecord record) {
        return HexFormat.of().formatHex(record.getTraceId().toByteArray());
    }
}
