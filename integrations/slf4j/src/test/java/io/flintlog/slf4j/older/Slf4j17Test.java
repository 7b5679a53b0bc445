package io.flintlog.slf4j.older;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.slf4j.rewritten.Slf4jSites;
import io.flintlog.testsupport.ClassPath;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.StrictJson;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.Marker;
import org.slf4j.MarkerFactory;
import org.slf4j.spi.LocationAwareLogger;

/** In a package of its own, since a program beside a module must not share the module's packages. */
class Slf4j17Test {
    private static final ClassPath NO_SLF4J = ClassPath.ofTests().without("/slf4j-api-");

    @TempDir
    Path folder;

    static final class Wrapper {
        static void warn(Logger log) {
            ((LocationAwareLogger) log)
                    .log(null, Wrapper.class.getName(), LocationAwareLogger.WARN_INT, "Wrapped", null, null);
        }
    }

    static final class Service {
        public static void main(String[] args) throws Exception {
            Logger log = LoggerFactory.getLogger("orders");
            MDC.put("user", "ann");
            log.debug("Hidden");
            log.warn(MarkerFactory.getMarker("AUDIT"), "Paid {} {}", 7, new int[] {1, 2}, new IOException("late"));
            MDC.clear();
            Wrapper.warn(log);
            Slf4jSites.at(log, "Shop;buy;12;Shop.java").info("Rewritten");
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(log);
            }
            ((Logger) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject()).info("Copy");
            java.util.logging.Logger.getLogger("jdk-style").info("By JUL");
        }
    }

    private static int lineOf(JsonNode event) {
        return Integer.parseInt(event.get("caller").asText().replace("Slf4j17Test.java:", ""));
    }

    private static void assertServiceLogged(Program program) throws Exception {
        Program.Result result = program.patient().finish();
        List<JsonNode> events = StrictJson.parseLines(result.output());

        assertThat(result.err()).isEmpty();
        assertThat(events)
                .extracting(event -> event.get("message").asText())
                .containsExactly("Paid 7 [1, 2]", "Wrapped", "Rewritten", "Copy", "By JUL");
        assertThat(events.get(0).toString())
                .contains("\"user\":\"ann\"", "\"markers\":[\"AUDIT\"]", "java.io.IOException", "Slf4j17Test.java");
        assertThat(events.get(1).has("user")).isFalse();
        // The wrapper is called two lines after the first warning.
        assertThat(lineOf(events.get(1))).isEqualTo(lineOf(events.get(0)) + 2);
        assertThat(events.get(2).toString()).contains("Shop.java");
    }

    @Test
    void messagesMdcMarkersAndCallersArrive() throws Exception {
        assertServiceLogged(NO_SLF4J.with("slf4j-api-1.7.36").java(folder, Service.class));
    }

    @Test
    @Tag("slow")
    void theyArriveFromAnEarlyVersionToo() throws Exception {
        assertServiceLogged(NO_SLF4J.with("slf4j-api-1.7.5").java(folder, Service.class));
    }

    @Test
    @Tag("slow")
    void theyArriveOnTheModulePath() throws Exception {
        List<String> modules =
                new ArrayList<>(List.of(ClassPath.library("slf4j-api-1.7.36").toString()));
        for (String entry : NO_SLF4J.entries()) {
            String path = entry.replace(File.separatorChar, '/');
            if (path.matches(".*/(target/classes|flintlog[^/]*|jctools[^/]*|jackson-[a-z-]+-2[^/]*|jna-[^/]*|lz4[^/]*)")
                    && !path.matches(".*(testing|test-support)(/target/classes|[^/]*\\.jar)")) {
                modules.add(entry);
            }
        }

        ClassPath program = new ClassPath(
                List.of(Path.of("target", "test-classes").toAbsolutePath().toString()));

        assertServiceLogged(program.java(
                folder, Service.class, "--module-path=" + new ClassPath(modules), "--add-modules=io.flintlog.slf4j"));
    }

    /** Calls each method of the logger with values that name it. */
    static final class EveryOverload {
        public static void main(String[] args) throws Exception {
            Logger log = LoggerFactory.getLogger("all");
            for (Method method : Logger.class.getMethods()) {
                if (method.getReturnType() == void.class) {
                    method.invoke(log, argumentsFor(method));
                } else if (method.getName().endsWith("Enabled")) {
                    log.error("{} {}", method.getName(), method.invoke(log, argumentsFor(method)));
                }
            }
        }

        private static Object[] argumentsFor(Method method) {
            List<Object> values = new ArrayList<>();
            for (Class<?> type : method.getParameterTypes()) {
                if (type == Marker.class) {
                    values.add(MarkerFactory.getMarker("M"));
                } else if (type == String.class) {
                    values.add(method.getName().toUpperCase(Locale.ROOT) + " {} {} {}");
                } else if (type == Throwable.class) {
                    values.add(new IOException("cause"));
                } else {
                    values.add(type == Object.class ? "at " + values.size() : new Object[] {1, 2, 3});
                }
            }
            return values.toArray();
        }
    }

    private List<String> overloadsOn(ClassPath classPath) throws Exception {
        String output = classPath
                .java(folder, EveryOverload.class, "-Dflintlog.level=debug")
                .patient()
                .finish()
                .output();
        return StrictJson.parseLines(output).stream()
                .map(event -> event.get("level") + " " + event.get("message") + " " + event.findValue("markers") + " "
                        + event.toString().contains("IOException"))
                .toList();
    }

    @Test
    @Tag("slow")
    void everyOverloadGivesWhatItGivesUnderSlf4j2() throws Exception {
        assertThat(overloadsOn(NO_SLF4J.with("slf4j-api-1.7.36")))
                .hasSize(50)
                .containsExactlyInAnyOrderElementsOf(overloadsOn(ClassPath.ofTests()));
    }

    /** Logs while SLF4J starts, from the constructor of java.util.logging's manager. */
    public static final class TalkativeManager extends java.util.logging.LogManager {
        public TalkativeManager() {
            LoggerFactory.getLogger("early").info(MarkerFactory.getMarker("BOOT"), "Early {}", 1);
        }
    }

    static final class Starter {
        public static void main(String[] args) {
            LoggerFactory.getLogger("app").info("Started");
        }
    }

    @Test
    @Tag("slow")
    void anEventFromWithinTheStartIsReplayed() throws Exception {
        String output = NO_SLF4J.with("slf4j-api-1.7.36")
                .java(folder, Starter.class, "-Djava.util.logging.manager=" + TalkativeManager.class.getName())
                .patient()
                .finish()
                .output();

        assertThat(StrictJson.parseLines(output))
                .extracting(event -> event.get("message").asText())
                .containsExactly("Early 1", "Started");
    }
}
