package io.flintlog.bridges;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.testsupport.ClassPath;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.StrictJson;
import io.netty.util.internal.logging.InternalLoggerFactory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.logging.LogFactory;
import org.apache.logging.log4j.LogManager;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

/** Libraries that choose a backend by what they find on the class path. Each is the first to log in its program. */
class SniffingLibrariesTest {
    private static final ClassPath TESTS = ClassPath.ofTests();

    @TempDir
    Path folder;

    static final class Service {

        public static void main(String[] args) {
            IOException cause = new IOException("refused");
            switch (args[0]) {
                case "commons" -> {
                    var log = LogFactory.getLog("library");
                    MDC.put("user", "ann");
                    log.debug("Hidden");
                    log.warn("Odd {}", cause);
                }
                case "netty" -> {
                    var log = InternalLoggerFactory.getInstance("library");
                    MDC.put("user", "ann");
                    log.warn("Odd {}", cause);
                }
                case "vertx" -> {
                    var log = io.vertx.core.internal.logging.LoggerFactory.getLogger("library");
                    MDC.put("user", "ann");
                    log.warn("Odd {}", cause);
                }
                default -> {
                    var log = LogManager.getLogger("library");
                    org.apache.logging.log4j.ThreadContext.put("user", "ann");
                    log.warn("Odd {}", cause);
                }
            }
        }
    }

    private String assertArrives(String library, ClassPath classPath) throws Exception {
        Program.Result result =
                classPath.java(folder, Service.class, library).patient().finish();
        List<JsonNode> events = StrictJson.parseLines(result.output()).stream()
                .filter(event -> event.path("component").asText().equals("library"))
                .toList();

        assertThat(events).as(result.err()).hasSize(1);
        assertThat(events.get(0).get("message").asText()).isEqualTo("Odd {}");
        assertThat(events.get(0).toString())
                .contains("\"user\":\"ann\"", "java.io.IOException")
                .doesNotContain("markers");
        assertThat(events.get(0).get("caller").asText()).startsWith("SniffingLibrariesTest.java");
        return result.err();
    }

    @Test
    void commonsLogging12ArrivesBesideLog4j1() throws Exception {
        assertArrives("commons", TESTS.without("/commons-logging-").with("commons-logging-1.2", "reload4j-1.2.27"));
    }

    @Test
    @Tag("slow")
    void commonsLogging13ArrivesBesideALog4j2ApiWithNoBackend() throws Exception {
        assertArrives("commons", TESTS.without("/log4j-to-slf4j-"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"commons", "netty", "vertx", "log4j2"})
    @Tag("slow")
    void theEventArrivesWithItsMdcAndCallerAndNoMarker(String library) throws Exception {
        assertThat(assertArrives(library, TESTS)).isEmpty();
    }

    /** Maven takes a library's version of the API, since it is nearer than the drop-in's. */
    @ParameterizedTest
    @ValueSource(strings = {"2.17.2", "2.23.1"})
    @Tag("slow")
    void anOlderLog4j2ApiArrives(String version) throws Exception {
        assertThat(assertArrives("log4j2", TESTS.without("/log4j-api-").with("log4j-api-" + version)))
                .isEmpty();
    }
}
