package io.flintlog.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flintlog.ConfigException;
import io.flintlog.Flintlog;
import io.flintlog.Level;
import io.flintlog.Log;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.Requires;
import io.flintlog.testsupport.StandardError;
import io.flintlog.testsupport.StrictJson;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigurationTest {
    @TempDir
    Path folder;

    static final class EveryLevel {
        public static void main(String[] args) {
            Flintlog.Builder builder = Recording.builder(args);
            if (args.length > 0) {
                builder.init();
            }
            for (String component : List.of("a", "b", "c", "my-app")) {
                Level lowest = Stream.of(Level.values())
                        .filter(Log.logger(component)::isEnabled)
                        .findFirst()
                        .orElseThrow();
                Log.logger(component).at(lowest, "lowest").fire();
            }
        }
    }

    private static List<String> levels(String output) {
        return StrictJson.parseLines(output).stream()
                .map(event -> event.get("level").asText())
                .toList();
    }

    @Test
    void propertiesBeatTheEnvironmentWhichBeatsTheBuilderWhichBeatsTheFile() throws Exception {
        Files.writeString(folder.resolve("flintlog.properties"), "flintlog.level=trace,a=trace,b=trace,my-app=trace\n");

        String out = Program.java(
                        folder, EveryLevel.class, "-Dflintlog.level.a=ERROR", "level=a=debug,b=debug,my-app=debug")
                .env("FLINTLOG_LEVEL_A", "warn")
                .env("FLINTLOG_LEVEL_MY_APP", "warn")
                .env("FLINTLOG_FORMAT", "")
                .finish()
                .output();

        assertThat(levels(out)).containsExactly("ERROR", "DEBUG", "TRACE", "WARN");
    }

    @Test
    void readsASinkWithADashInItsNameFromTheEnvironment() throws Exception {
        Program.Result result = Program.java(folder, EveryLevel.class)
                .env("FLINTLOG_SINK_AUDIT_TRAIL_TYPE", "File")
                .env("FLINTLOG_SINK_AUDIT_TRAIL_PATH", "deep/er/audit.log")
                .finish();

        assertThat(result.output() + result.err()).isEmpty();
        assertThat(StrictJson.parseFile(folder.resolve("deep/er/audit.log"))).hasSize(4);
    }

    @Test
    void theImplicitStartReportsBadValuesAndUsesTheDefaults() throws Exception {
        Files.writeString(
                folder.resolve("my.conf"),
                "# comment\nlevel=loud\nformat=jsno\nsink.fiel.path=a.log\nqueue.capcity=1\n");

        Program.Result result = Program.java(folder, EveryLevel.class, "-Dflintlog.config=my.conf")
                .finish();

        assertThat(levels(result.output())).containsExactly("INFO", "INFO", "INFO", "INFO");
        assertThat(result.err())
                .contains(
                        "level = \"loud\" (my.conf, line 2)",
                        "using info",
                        "the nearest is json",
                        "the nearest is file")
                .contains(
                        "unknown key \"queue.capcity\" (my.conf, line 5); the nearest known one is \"queue.capacity\"")
                .hasLineCount(4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            level              | loud       | one of trace
            level.db           | 7          | one of trace
            format             | yaml       | no such format
            queue.capacity     | 0          | from 2 to
            queue.overflow     | sometimes  | wait, block, drop-newest, drop-oldest
            queue.stall        | 5          | with a unit
            limit.event        | 1,5MB      | a size such as
            sink.out.enabled   | maybe      | true or false
            sink.x.type        | printer    | no sink type
            config             | absent.cfg | cannot read absent.cfg
            """)
    void aBadValueNamesKeyValueSourceAndCause(String key, String value, String cause) {
        assertThatThrownBy(() -> new Recording(key + "=" + value).close())
                .isInstanceOf(ConfigException.class)
                .hasMessageStartingWith(key + " = \"" + value + "\" (builder): ")
                .hasMessageContaining(cause);
    }

    @Test
    void neverPrintsTheValueOfAnUnknownKeyOrOfABrokenLine() throws Exception {
        Path file = Files.writeString(folder.resolve("c.properties"), "sink.out.tokn=s3cret\ns3cret\n");
        try (StandardError stderr = new StandardError()) {
            new Recording("config=" + file).close();

            assertThat(stderr.text())
                    .contains("sink.out.tokn", "line 2: expected key=value")
                    .doesNotContain("s3cret");
        }
    }

    @Test
    void readsAWindowsPathAsMeantOrSaysWhyNot() throws Exception {
        Requires.linux();
        Path file = folder.resolve("flintlog.properties");
        Files.writeString(file, "sink.file.path = logs\\new\\today.log\n");
        Program.java(folder, EveryLevel.class).finish().output();
        assertThat(StrictJson.parseFile(folder.resolve("logs/new/today.log"))).hasSize(4);

        Files.writeString(file, "sink.file.path = C:\\temp\\new\\app.log\n");
        assertThatThrownBy(() -> Recording.builder("config=" + file).build())
                .hasMessageContainingAll("C:\\temp\\new\\app.log", "Windows path");
    }

    @Test
    void anIndependentEngineIgnoresTheApplicationsSettings() {
        System.setProperty("flintlog.level", "off");
        try (Recording recording = new Recording()) {
            recording.log().info("heard").fire();

            assertThat(recording.messages()).containsExactly("heard");
        } finally {
            System.clearProperty("flintlog.level");
        }
    }
}
