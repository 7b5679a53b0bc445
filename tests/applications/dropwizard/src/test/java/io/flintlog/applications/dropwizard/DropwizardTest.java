package io.flintlog.applications.dropwizard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flintlog.testsupport.Exports;
import io.flintlog.testsupport.HttpReceiver;
import io.flintlog.testsupport.Loopback;
import io.flintlog.testsupport.Program;
import io.opentelemetry.proto.logs.v1.LogRecord;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class DropwizardTest {
    private static final String YAML = """
            server:
              applicationConnectors: [{type: http, bindHost: 127.0.0.1, port: %d}]
              adminConnectors: [{type: http, bindHost: 127.0.0.1, port: %d}]
              requestLog:
                appenders:
                  - type: flintlog
            logging:
              level: INFO
              loggers:
                # With this, the OTLP sink's own client logs each request back through Logback.
                jdk.internal.httpclient: DEBUG
              appenders:
                - type: console
                  discardingThreshold: 0
                - type: flintlog
                  settings:
                    sink.otlp.url: %s
                    sink.otlp.spool: spool
                    sink.otlp.timeout: 1m
                    sink:
                      mcp: {port: %d, token: a-token-for-the-test}
                    recorder.dir: flight
                    redact.keys: [password, secret]
            """;

    @TempDir
    Path folder;

    private final HttpClient http = HttpClient.newHttpClient();
    private final int port = Loopback.freePort();
    private final int adminPort = Loopback.freePort();
    private final int mcpPort = Loopback.freePort();

    private String send(HttpRequest.Builder request) throws IOException, InterruptedException {
        return http.send(request.build(), HttpResponse.BodyHandlers.ofString()).body();
    }

    private static HttpRequest.Builder to(int port, String path) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path));
    }

    private String searchOverMcp(String text) throws IOException, InterruptedException {
        return send(to(mcpPort, "/mcp")
                .headers("Authorization", "Bearer a-token-for-the-test", "Content-Type", "application/json")
                .headers("Accept", "application/json, text/event-stream", "MCP-Protocol-Version", "2026-07-28")
                .headers("Mcp-Method", "tools/call", "Mcp-Name", "search_logs")
                .POST(HttpRequest.BodyPublishers.ofString("""
                        {"jsonrpc":"2.0","id":1,"method":"tools/call","params":{"name":"search_logs",
                         "arguments":{"text":"%s"},"_meta":{"io.modelcontextprotocol/protocolVersion":"2026-07-28",
                         "io.modelcontextprotocol/clientCapabilities":{}}}}""".formatted(text))));
    }

    private boolean hasFile(String subfolder, String ending) throws IOException {
        try (Stream<Path> files = Files.walk(folder.resolve(subfolder))) {
            return files.anyMatch(file -> file.toString().endsWith(ending));
        }
    }

    private static List<String> messages(HttpReceiver collector) {
        return collector.exports.records().stream()
                .map(record -> record.getBody().getStringValue())
                .toList();
    }

    @Test
    void keepsItsConsoleAndGetsOtlpWithASpoolTheRecorderAndMcp() throws Exception {
        try (HttpReceiver collector = new HttpReceiver()) {
            Files.writeString(folder.resolve("shop.yml"), YAML.formatted(port, adminPort, collector.url(), mcpPort));
            Program.Result result;
            try (Program shop = Program.java(folder, Shop.class, "server", "shop.yml")
                    .patient()
                    .start()) {
                await().failFast(() -> assertThat(shop.process().isAlive())
                                .as(shop.errSoFar())
                                .isTrue())
                        .until(() -> shop.outSoFar().contains("Server: Started"));
                assertThat(send(to(port, "/orders/7"))).isEqualTo("ok");
                send(to(adminPort, "/tasks/log-level?logger=shop&level=DEBUG")
                        .POST(HttpRequest.BodyPublishers.noBody()));
                assertThat(send(to(port, "/orders/8"))).isEqualTo("ok");
                // The MCP server starts on a thread of its own.
                await().ignoreExceptionsInstanceOf(IOException.class)
                        .until(() -> searchOverMcp("Found").contains("Found order 8"));

                // The collector has been down so far.
                await().ignoreExceptions().until(() -> hasFile("spool", ".spool"));
                collector.start();
                await().until(() -> messages(collector).stream().anyMatch(text -> text.contains("GET /orders/8")));
                shop.process().destroy();
                result = shop.finish();
            }

            assertThat(result.out()).containsOnlyOnce("Found order 7").doesNotContain("\"timestamp\"");
            assertThat(result.err()).doesNotContain("unknown key").contains("what jdk.internal.httpclient logs");
            // With a spool, the exit waits only briefly for the answer to its last request.
            List<String> messages = await().until(() -> messages(collector), all -> all.contains("Closing the shop"));
            assertThat(messages)
                    .containsOnlyOnce("Found order 7", "Looking for order 8", "Found order 8", "Closing the shop")
                    .doesNotContain("Looking for order 7");
            assertThat(messages)
                    .filteredOn(text -> text.startsWith("Starting Shop"))
                    .hasSize(1);
            assertThat(messages)
                    .filteredOn(text -> text.contains("\"GET /orders/7 HTTP/1.1\" 200"))
                    .hasSize(1);
            LogRecord found = collector.exports.records().get(messages.indexOf("Found order 7"));
            assertThat(Exports.byKey(found.getAttributesList()))
                    .hasEntrySatisfying(
                            "items", items -> assertThat(items.getIntValue()).isEqualTo(3))
                    .hasEntrySatisfying(
                            "user", user -> assertThat(user.getStringValue()).isEqualTo("ann"));
            assertThat(hasFile("flight", ".flight")).isTrue();
        }
    }
}
