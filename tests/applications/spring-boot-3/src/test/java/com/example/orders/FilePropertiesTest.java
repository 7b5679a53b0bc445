package com.example.orders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.flintlog.Flintlog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;

/** What cannot be compared with Logback's output line by line: rolling, Log4j's properties, and the warnings. */
@ExtendWith(OutputCaptureExtension.class)
class FilePropertiesTest {
    private static final Logger LOG = LoggerFactory.getLogger("com.example.orders.Files");

    @TempDir
    Path folder;

    private final TimeZone originalZone = TimeZone.getDefault();
    private Properties original;

    static final class Job {}

    @BeforeEach
    void rememberTheSystemPropertiesAndAvoidMidnight() {
        original = (Properties) System.getProperties().clone();
        TimeZone.setDefault(Midday.zone());
    }

    /** Boot would give this test's properties to the next application, and the file is open until that one starts. */
    @AfterEach
    void leaveNothingBehind() {
        System.setProperties(original);
        TimeZone.setDefault(originalZone);
        builder().run().close();
    }

    private static SpringApplicationBuilder builder() {
        return new SpringApplicationBuilder(Job.class)
                .properties("flintlog.queue.stall=60s", "flintlog.shutdown.timeout=60s")
                .web(WebApplicationType.NONE)
                .bannerMode(Banner.Mode.OFF)
                .logStartupInfo(false);
    }

    private String logged(int lines, String... properties) throws IOException {
        Path file = folder.resolve("app.log");
        try (ConfigurableApplicationContext context =
                builder().properties("logging.file.name=" + file).run(properties)) {
            for (int i = 0; i < lines; i++) {
                LOG.info("Line {} {}", i, "x".repeat(600));
            }
            assertThat(Flintlog.flush(Duration.ofMinutes(1))).isTrue();
            return Files.readString(file);
        }
    }

    private List<String> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString().replaceAll("\\d{4}-\\d\\d-\\d\\d", "DAY"))
                    .filter(name -> !name.endsWith(".lock"))
                    .toList();
        }
    }

    @Test
    void archivesHaveLogbacksNames() throws IOException {
        logged(3, "--logging.logback.rollingpolicy.max-file-size=1KB");

        await().untilAsserted(() ->
                assertThat(files()).containsExactlyInAnyOrder("app.log", "app.log.DAY.0.gz", "app.log.DAY.1.gz"));
    }

    @Test
    void log4jsPolicyGivesItsWindowOfArchivesAndItsLayout() throws IOException {
        String live = logged(
                5,
                "--logging.log4j2.rollingpolicy.max-file-size=1KB",
                "--logging.log4j2.rollingpolicy.max-history=2",
                "--logging.log4j2.rollingpolicy.file-name-pattern=${LOG_FILE}.%i");

        assertThat(live).containsPattern("] c\\.e\\.o\\.Files +: Line 4");
        await().untilAsserted(() -> assertThat(files()).containsExactlyInAnyOrder("app.log", "app.log.1", "app.log.2"));
    }

    @Test
    void aPatternInLog4jsSyntaxIsReadAsSuch() throws IOException {
        assertThat(logged(1, "--logging.pattern.file=%clr{%c{1.}}{cyan} %maxLen{%m}{6}%n"))
                .isEqualToIgnoringNewLines("c.e.o.Files Line 0");
    }

    @Test
    void aFormatOfFlintlogsBeatsBootsDefaultLayout(CapturedOutput output) throws IOException {
        assertThat(logged(1, "--flintlog.sink.file.format=logfmt")).contains("component=com.example.orders.Files");
        assertThat(output.getErr()).isEmpty();
    }

    @Test
    void eachClassOfTheUsersGetsOneWarningAndNoEventIsLost(CapturedOutput output) throws IOException {
        String live = logged(
                1,
                "--logging.structured.format.file=com.example.MyFormatter",
                "--logging.structured.json.customizer=com.example.MyCustomizer",
                "--logging.structured.json.stacktrace.printer=com.example.MyPrinter");

        assertThat(live).contains("\"message\":\"Line 0");
        assertThat(output.getErr())
                .hasLineCount(3)
                .containsOnlyOnce("com.example.MyFormatter")
                .containsOnlyOnce("com.example.MyCustomizer")
                .containsOnlyOnce("com.example.MyPrinter");
    }

    @Test
    void aBadValueStopsTheStartAndNamesBootsProperty() {
        assertThatThrownBy(() -> logged(1, "--logging.logback.rollingpolicy.max-file-size=large"))
                .rootCause()
                .hasMessageContainingAll("logging.logback.rollingpolicy.max-file-size", "large");
    }
}
