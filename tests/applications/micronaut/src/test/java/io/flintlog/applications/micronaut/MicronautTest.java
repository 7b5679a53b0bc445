package io.flintlog.applications.micronaut;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.testsupport.ClassPath;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.StrictJson;
import io.flintlog.testsupport.Web;
import io.micronaut.context.ApplicationContext;
import io.micronaut.runtime.Micronaut;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;

class MicronautTest {
    @TempDir
    Path folder;

    /** Logs each line of its input on three loggers. */
    static final class Service {
        public static void main(String[] args) throws IOException {
            try (ApplicationContext unused = Micronaut.run(Service.class, args)) {
                BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
                for (String line = input.readLine(); line != null; line = input.readLine()) {
                    LoggerFactory.getLogger("shop.noisy").error(line);
                    LoggerFactory.getLogger("shop.stock").debug(line);
                    LoggerFactory.getLogger("shop.Orders").debug(line);
                }
            }
        }
    }

    private static void say(Program service, String line) throws IOException {
        OutputStream input = service.process().getOutputStream();
        input.write((line + "\n").getBytes(UTF_8));
        input.flush();
        await().until(() -> service.outSoFar().contains("shop.Orders - " + line));
    }

    private static String levels(JsonNode logger) {
        return logger.get("configuredLevel").asText() + " "
                + logger.get("effectiveLevel").asText();
    }

    @Test
    void itsLevelsAndItsLoggersEndpointWork() throws Exception {
        Web web = new Web();
        try (Program service = Program.java(folder, Service.class, "-Dmicronaut.server.port=" + web.port())
                .pipedInput()
                .patient()
                .start()) {
            web.awaitListening(service);
            say(service, "first");

            JsonNode loggers = StrictJson.parse(web.get("/loggers").body()).get("loggers");
            assertThat(levels(loggers.get("ROOT"))).isEqualTo("INFO INFO");
            assertThat(levels(loggers.get("shop.Orders"))).isEqualTo("DEBUG DEBUG");
            assertThat(levels(loggers.get("shop.noisy"))).isEqualTo("OFF OFF");
            assertThat(levels(loggers.get("shop"))).isEqualTo("NOT_SPECIFIED INFO");

            assertThat(web.post("/loggers/shop", "{\"configuredLevel\":\"DEBUG\"}"))
                    .isEqualTo(200);
            assertThat(levels(StrictJson.parse(web.get("/loggers/shop.stock").body())))
                    .isEqualTo("NOT_SPECIFIED DEBUG");
            say(service, "second");
            assertThat(web.post("/loggers/shop", "{}")).isEqualTo(200);
            say(service, "third");
            service.process().getOutputStream().close();

            Program.Result result = service.finish();
            assertThat(result.output())
                    .containsOnlyOnce("INFO  io.micronaut.runtime.Micronaut - Startup completed in ");
            assertThat(result.out().lines().filter(line -> line.contains(" shop.")))
                    .containsExactly(
                            "DEBUG shop.Orders - first",
                            "DEBUG shop.stock - second",
                            "DEBUG shop.Orders - second",
                            "DEBUG shop.Orders - third");
            // Java 25 warns of Netty's use of Unsafe.
            assertThat(result.err().lines()).allMatch(line -> line.matches("WARNING: .*(Unsafe|io\\.netty).*"));
        }
    }

    @Test
    void loggerConfigChoosesTheFileAndLevelsNeedNoManagementModule() throws Exception {
        Program.Result result = ClassPath.ofTests()
                .without("/micronaut-management-", "/micronaut-http-server-netty-")
                .java(folder, Service.class, "-Dlogger.config=logback-staging.xml")
                .input("only\n".getBytes(UTF_8))
                .patient()
                .finish();

        assertThat(result.output().lines().filter(line -> line.contains("only")))
                .containsExactly("staging DEBUG only");
        assertThat(result.err()).isEmpty();
    }
}
