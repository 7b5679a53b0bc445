package com.example.orders;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Web;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.ClassUtils;

/** Runs {@link Script} before and after the move. Real Logback says what is right. */
class SameAsLogbackTest {
    private static Run logback;
    private static Run flintlog;

    private record Run(Path folder, long pid, Program.Result result) {
        String console() {
            return comparable(result.output());
        }

        /** Byte for byte, whatever the charset. */
        String file(String name) throws IOException {
            return comparable(Files.readString(folder.resolve("logs").resolve(name), ISO_8859_1));
        }

        List<String> files() throws IOException {
            try (Stream<Path> files = Files.list(folder.resolve("logs"))) {
                return files.map(file -> file.getFileName().toString())
                        .filter(name -> !name.endsWith(".lock"))
                        .sorted()
                        .toList();
            }
        }

        /** Without what differs between any two runs. */
        private String comparable(String text) {
            // Logback loses Tomcat's last two lines, since Boot has removed its bridge by then.
            return text.replaceAll(".*(Stopping service \\[Tomcat]|Destroying Spring FrameworkServlet).*\\R", "")
                    .replace(folder.toString(), "FOLDER")
                    .replaceAll("\\d{4}-\\d\\d-\\d\\dT", "DAY")
                    .replaceAll("\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?", "TIME")
                    .replaceAll("\"timestamp\":[\\d.]+", "\"timestamp\":TIME")
                    .replaceAll("(?<=pid\":|PID |\\[35m|orders |nowhere )" + pid + "\\b|" + pid + "(?= ---)", "PID")
                    .replaceAll("(in|for) [\\d.]+( ms| seconds|\\))", "$1 SOME$2")
                    .replaceAll("port [1-9]\\d+", "port PORT")
                    .replaceAll("\\[[^\\[]*exec-\\d+]", "[WORKER]")
                    .replaceAll(Web.TRACE_ID + "-\\p{XDigit}{16}", Web.TRACE_ID + "-SPAN")
                    .replaceAll("\\p{XDigit}{32}-\\p{XDigit}{16}", "ANOTHER TRACE");
        }
    }

    @BeforeAll
    static void runBoth(@TempDir Path before, @TempDir Path after) throws Exception {
        String moved = System.getProperty("java.class.path");
        String original = Stream.concat(
                        Stream.of(moved.split(File.pathSeparator)).filter(entry -> !isFlintlogs(Path.of(entry))),
                        Stream.of(Path.of("target", "logback").toAbsolutePath() + File.separator + "*"))
                .collect(joining(File.pathSeparator));
        String zone = Midday.zone().getID();
        try (Program first = start(before, original, zone);
                Program second = start(after, moved, zone)) {
            logback = new Run(before.toRealPath(), first.process().pid(), first.finish());
            flintlog = new Run(after.toRealPath(), second.process().pid(), second.finish());
        }
    }

    /** A module of the same build is on the class path as a jar or as a folder. */
    private static boolean isFlintlogs(Path entry) {
        return entry.getFileName().toString().startsWith("flintlog") || Files.isDirectory(entry.resolve("io/flintlog"));
    }

    private static Program start(Path folder, String classPath, String zone) throws IOException {
        return Program.command(
                        folder,
                        Program.javaExecutable(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-Dfile.encoding=UTF-8",
                        "-Duser.timezone=" + zone,
                        "-cp",
                        classPath,
                        Script.class.getName())
                .patient()
                .start();
    }

    @Test
    void theRecipeRemovesLogback() {
        assertThat(ClassUtils.isPresent("ch.qos.logback.classic.Logger", null)).isFalse();
        assertThat(ClassUtils.isPresent("ch.qos.logback.core.Appender", null)).isFalse();
    }

    @Test
    void theConsoleIsTheSame() {
        assertThat(flintlog.console().lines())
                .containsExactlyElementsOf(logback.console().lines().toList());
    }

    @Test
    void theFilesAreTheSame() throws IOException {
        assertThat(flintlog.files()).hasSizeGreaterThan(15).isEqualTo(logback.files());
        for (String name : logback.files()) {
            assertThat(flintlog.file(name)).as(name).isEqualTo(logback.file(name));
        }
    }

    @Test
    void nothingIsReported() {
        assertThat(flintlog.result().err()).isEmpty();
    }

    @Test
    void eachUsualLineIsThereOnce() throws IOException {
        for (String output : List.of(flintlog.console(), flintlog.file("spring.log"))) {
            assertThat(output)
                    .containsOnlyOnce("No active profile set")
                    .containsOnlyOnce("Starting service [Tomcat]")
                    .containsOnlyOnce("Tomcat started on port")
                    .containsOnlyOnce("Exposing 3 endpoints")
                    .containsOnlyOnce("Started Script in")
                    .containsOnlyOnce("Graceful shutdown complete");
        }
    }

    @Test
    void aRequestsLinesCarryItsTraceAndFollowTheActuator() throws IOException {
        assertThat(flintlog.file("spring.log").lines().filter(line -> line.contains(Web.TRACE_ID + "-SPAN")))
                .extracting(line -> line.substring(line.indexOf(" : ") + 3))
                .containsSubsequence("Found order 1", "Looking for order 2", "Found order 2")
                .doesNotContain("Looking for order 1");
    }

    @Test
    void theMeterOfLogbacksEventsGoesOn() throws IOException {
        assertThat(flintlog.folder().resolve("errors.json")).content().contains("logback.events", "\"value\":1.0");
    }

    @Test
    void theReportOfAFailedStartIsReadable() {
        assertThat(flintlog.console().lines().map(String::strip))
                .containsSubsequence("APPLICATION FAILED TO START", "Description:", "Action:");
    }
}
