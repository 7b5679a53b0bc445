package io.flintlog.scenarios;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.Engine;
import io.flintlog.Flintlog;
import io.flintlog.Level;
import io.flintlog.Log;
import io.flintlog.Logger;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.Requires;
import io.flintlog.testsupport.StrictJson;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GlobalEngineTest {
    @TempDir
    Path folder;

    @AfterEach
    void shutDown() {
        Flintlog.shutdown();
    }

    @Test
    void refusesASecondInitUntilTheFirstIsClosed() {
        ByteArrayOutputStream first = new ByteArrayOutputStream();
        ByteArrayOutputStream second = new ByteArrayOutputStream();
        Logger log = Log.logger(String.class);
        try (Engine engine = Recording.patient().sink("out", first).init()) {
            assertThatThrownBy(() -> Flintlog.builder().init())
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageContaining("already");
            log.info("one").fire();
            assertThat(Flintlog.flush(Recording.PATIENCE)).isTrue();
            assertThat(Flintlog.stats().fired()).isOne();
        }
        try (Engine engine = Recording.patient().sink("out", second).init()) {
            Flintlog.setLevel("java.lang", Level.DEBUG);
            log.debug("two").fire();
        }

        assertThat(first.toString(UTF_8))
                .contains("\"component\":\"java.lang.String\",\"message\":\"one\"")
                .hasLineCount(1);
        assertThat(second.toString(UTF_8)).contains("two").hasLineCount(1);
    }

    static final class Takeover {
        public static void main(String[] args) throws Exception {
            Callers callers = Callers.logging(Log.logger("c"), 4, 50_000);
            while (Flintlog.stats().fired() < 1000) {
                Thread.onSpinWait();
            }
            Flintlog.builder().set("queue.capacity", "1024").init();
            callers.join();
        }
    }

    @Test
    void anInitAfterTheImplicitStartKeepsEveryEventAndItsOrder() throws Exception {
        Program.Result result = Program.java(folder, Takeover.class).patient().finish();

        assertThat(Callers.countInOrder(StrictJson.parseLines(result.output()))).isEqualTo(200_000);
        assertThat(result.err()).isEmpty();
    }

    static final class ClosedUnderLoad {
        public static void main(String[] args) throws Exception {
            Callers callers = Callers.logging(Log.logger("c"), 4, 30_000);
            while (callers.anyAlive()) {
                Flintlog.shutdown();
            }
        }
    }

    @Test
    void eventsThatRaceWithACloseReachTheNextEngine() throws Exception {
        List<JsonNode> events = StrictJson.parseLines(
                Program.java(folder, ClosedUnderLoad.class).patient().finish().output());

        assertThat(events).hasSize(120_000);
        assertThat(events.stream()
                        .map(event -> event.get("t") + "/" + event.get("n"))
                        .distinct()
                        .count())
                .isEqualTo(120_000);
    }

    static final class Hello {
        public static void main(String[] args) {
            Log.banner();
        }
    }

    @Test
    void keepsWhatAProviderLogsDuringTheStart() throws Exception {
        String out = Program.java(
                        folder,
                        Hello.class,
                        "-Dprovider.logs=true",
                        "-Dflintlog.format=counting",
                        "-Dflintlog.service.name=shop")
                .finish()
                .output();

        assertThat(out.lines()).containsExactly("1 from a provider", "2 Starting shop");
    }

    @Test
    void takesTheServiceFromOtelVariables() throws Exception {
        String out = Program.java(folder, Hello.class)
                .env("OTEL_SERVICE_NAME", "shop")
                .env("OTEL_RESOURCE_ATTRIBUTES", "service.name=other, service.version=1.2%2C3+b")
                .finish()
                .output();

        assertThat(StrictJson.parse(out).get("message").asText()).isEqualTo("Starting shop 1.2,3+b");
    }

    @Test
    void takesTheServiceFromTheMainJar() throws Exception {
        Manifest manifest = new Manifest();
        Attributes attributes = manifest.getMainAttributes();
        attributes.putValue("Manifest-Version", "1.0");
        attributes.putValue("Main-Class", Hello.class.getName());
        attributes.putValue(
                "Class-Path",
                classPath().map(entry -> Path.of(entry).toUri().toString()).collect(Collectors.joining(" ")));
        attributes.putValue("Implementation-Title", "my app");
        attributes.putValue("Implementation-Version", "4.5");
        new JarOutputStream(Files.newOutputStream(folder.resolve("my app.jar")), manifest).close();

        String out = Program.command(folder, Program.javaExecutable(), "-jar", "my app.jar")
                .finish()
                .output();

        assertThat(StrictJson.parse(out).get("message").asText()).isEqualTo("Starting my app 4.5");
    }

    @Test
    void namesTheMissingArtifactsAndStillWrites() throws Exception {
        String engineAlone = classPath()
                .filter(entry ->
                        !entry.matches(".*[/\\\\](formats|rotation)[/\\\\]target.*|.*flintlog-(formats|rotation).*"))
                .collect(Collectors.joining(File.pathSeparator));

        Program.Result result = Program.command(
                        folder,
                        Program.javaExecutable(),
                        "-cp",
                        engineAlone,
                        "-Dflintlog.sink.file.path=a.log",
                        Hello.class.getName())
                .finish();

        assertThat(result.err()).contains("io.flintlog:flintlog-rotation", "io.flintlog:flintlog-formats");
        assertThat(result.output()).contains("INFO Starting", " pid=").hasLineCount(1);
    }

    private static Stream<String> classPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> !entry.isEmpty());
    }

    @Test
    void isPrettyAndColouredOnATerminalUnlessToldNot() throws Exception {
        Requires.linux();
        String script = Requires.program("script", "bsdutils");
        String command = Program.javaCommand(Hello.class).stream()
                .map(word -> "'" + word + "'")
                .collect(Collectors.joining(" "));

        String coloured = Program.command(folder, script, "-qec", command, "/dev/null")
                .env("TERM", "xterm")
                .finish()
                .output();
        String plain = Program.command(folder, script, "-qec", command, "/dev/null")
                .env("TERM", "xterm")
                .env("NO_COLOR", "1")
                .finish()
                .output();

        assertThat(coloured).contains("\033[32mINFO\033[0m");
        assertThat(plain).contains(" INFO  Starting ").doesNotContain("\033");
    }
}
