package io.flintlog.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.StrictJson;
import io.flintlog.testsupport.Web;
import jakarta.servlet.http.HttpServletResponse;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Real applications on Spring Boot 3.5. The example runs on Spring Boot 4. */
class StarterTest {

    @TempDir
    Path folder;

    @EnableAutoConfiguration
    @RestController
    static class Service {
        public static void main(String[] args) {
            SpringApplication.run(Service.class, args);
        }

        @GetMapping("/hello")
        public String hello() {
            LoggerFactory.getLogger("shop.orders")
                    .atDebug()
                    .addKeyValue("password", "hunter2")
                    .log("from SLF4J");
            org.apache.logging.log4j.LogManager.getLogger("shop.quiet").error("silenced");
            java.util.logging.Logger.getLogger("shop.jul").fine("from JUL");
            return "hello";
        }

        @GetMapping("/text")
        public void text(HttpServletResponse response) throws IOException {
            response.setCharacterEncoding("UTF-8");
            response.getWriter().print("é€");
        }

        @GetMapping("/later")
        public Callable<String> later() {
            return () -> "at last";
        }

        @GetMapping("/broken")
        public String broken() {
            throw new IllegalStateException("broken");
        }
    }

    /** Starts twice, as tests and the developer tools do. */
    static final class Job {
        public static void main(String[] args) {
            for (String run : List.of("first", "second")) {
                try (var context = new SpringApplicationBuilder(Job.class)
                        .web(WebApplicationType.NONE)
                        .properties("logging.file.name=" + run + ".log")
                        .run(args)) {
                    LoggerFactory.getLogger("job").info("working on the {} run", run);
                }
            }
        }
    }

    @Test
    void followsThePropertiesAndTheActuatorAndLogsEachRequest() throws Exception {
        Files.writeString(folder.resolve("application.yaml"), """
                spring.application.name: shop
                server.address: 127.0.0.1
                management.endpoints.web.exposure.include: loggers,metrics
                logging:
                  file.name: app.log
                  level:
                    shop: debug
                    shop.quiet: off
                flintlog:
                  location: off
                  access-log.enabled: true
                  redact.keys: [token, password]
                  sink.access:
                    type: file
                    path: ${spring.application.name}-access.log
                    format: clf
                    level: off,access=info
                """);
        Web web = new Web();
        AtomicInteger looksAtMetrics = new AtomicInteger();
        Program.Result result;
        try (Program service = Program.command(
                        folder,
                        Stream.concat(
                                        Program.javaCommand(Service.class).stream(),
                                        Stream.of("--server.port=" + web.port()))
                                .toArray(String[]::new))
                .patient()
                .start()) {
            web.awaitListening(service);
            for (String path : List.of("/hello?a=1", "/text", "/later", "/broken", "/missing")) {
                web.get(path);
            }
            JsonNode loggers =
                    StrictJson.parse(web.get("/actuator/loggers").body()).get("loggers");
            assertThat(loggers.at("/ROOT/configuredLevel").asText()).isEqualTo("INFO");
            assertThat(loggers.at("/shop.quiet/configuredLevel").asText()).isEqualTo("OFF");
            assertThat(loggers.at("/shop.orders/effectiveLevel").asText()).isEqualTo("DEBUG");
            assertThat(loggers.at("/shop.orders/configuredLevel").isTextual()).isFalse();
            assertThat(web.post("/actuator/loggers/shop", "{}")).isEqualTo(204);
            web.get("/hello");
            await().untilAsserted(() -> {
                looksAtMetrics.incrementAndGet();
                assertThat(StrictJson.parse(web.get("/actuator/metrics/flintlog.events?tag=level:debug")
                                        .body())
                                .at("/measurements/0/value")
                                .asInt())
                        .isEqualTo(2);
            });
            service.process().destroy();
            result = service.finish();
        }

        assertThat(result.err()).isEmpty();
        assertThat(result.out()).contains("from SLF4J");
        List<JsonNode> events = StrictJson.parseFile(folder.resolve("app.log"));
        assertThat(events).noneMatch(event -> event.has("caller"));
        assertThat(events)
                .filteredOn(event -> event.path("component").asText().startsWith("shop"))
                .extracting(event ->
                        event.get("message").asText() + event.path("password").asText() + " "
                                + event.path("trace_id").asText())
                .containsExactly("from SLF4J[REDACTED] " + Web.TRACE_ID, "from JUL " + Web.TRACE_ID);
        assertThat(Files.readAllLines(folder.resolve("shop-access.log")))
                .extracting(line -> line.substring(line.indexOf('"')))
                .hasSize(8 + looksAtMetrics.get())
                .contains(
                        "\"GET /hello?a=1 HTTP/1.1\" 200 5",
                        "\"GET /text HTTP/1.1\" 200 5",
                        "\"GET /later HTTP/1.1\" 200 7",
                        "\"GET /broken HTTP/1.1\" 500 -",
                        "\"GET /missing HTTP/1.1\" 404 -");
    }

    @Test
    void eachApplicationInOneJvmGetsItsOwnSettings() throws Exception {
        assertThat(Program.java(folder, Job.class).patient().finish().err()).isEmpty();

        assertThat(folder.resolve("first.log"))
                .content()
                .contains("on the first run")
                .doesNotContain("on the second run");
        assertThat(folder.resolve("second.log")).content().contains("on the second run");
    }

    @Test
    void aBadValueStopsTheStartAndNamesItsFile() throws Exception {
        Files.writeString(folder.resolve("application.properties"), "flintlog.queue.overflow=sometimes");

        Program.Result result = Program.java(folder, Job.class).patient().finish();

        assertThat(result.exitCode()).isNotZero();
        assertThat(result.err() + result.out())
                .containsPattern("queue.overflow = .{1,2}sometimes.*application.properties");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void logbackOnTheClassPathIsNamedWithWhatToExcludeAndNoLineIsLost(boolean logbackFirst) throws Exception {
        String logback = Path.of("target/logback").toAbsolutePath() + "/*";
        String own = System.getProperty("java.class.path");
        String classPath = logbackFirst ? logback + File.pathSeparator + own : own + File.pathSeparator + logback;

        Program.Result result = Program.command(
                        folder,
                        Program.javaExecutable(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        classPath,
                        Job.class.getName())
                .patient()
                .finish();

        assertThat(result.output()).contains("working on the first run");
        assertThat(result.err())
                .contains("Logback is on the class path", "spring-boot-starter-logging", "excludes ch.qos.logback:*");
        assertThat(result.err().contains("Flintlog is not the logging system")).isEqualTo(logbackFirst);
    }
}
