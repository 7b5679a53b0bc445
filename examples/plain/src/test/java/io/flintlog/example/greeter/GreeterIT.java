package io.flintlog.example.greeter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flintlog.testsupport.HttpReceiver;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.StrictJson;
import io.flintlog.testsupport.Web;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GreeterIT {
    private static final Path TARGET = Path.of("target").toAbsolutePath();

    @TempDir
    Path folder;

    @Test
    void runsAsOneShadedJar() throws Exception {
        logsToARotatingFileAndOtlp("-jar", TARGET.resolve("greeter-all.jar").toString());
    }

    @Test
    void runsOnTheModulePath() throws Exception {
        logsToARotatingFileAndOtlp(
                "--module-path", TARGET.resolve("greeter.jar") + File.pathSeparator + TARGET.resolve("modules"),
                "--module", "io.flintlog.example.greeter/" + Greeter.class.getName());
    }

    private void logsToARotatingFileAndOtlp(String... launch) throws Exception {
        Files.copy(Path.of("flintlog.properties"), folder.resolve("flintlog.properties"));
        Web web = new Web();
        List<String> command = new ArrayList<>(List.of(Program.javaExecutable()));
        command.addAll(List.of(launch));
        command.add(Integer.toString(web.port()));
        try (HttpReceiver collector = new HttpReceiver().start();
                Program greeter = Program.command(folder, command.toArray(String[]::new))
                        .env("FLINTLOG_SINK_OTLP_URL", collector.url())
                        .env("FLINTLOG_SINK_FILE_ROTATE_EVENTS", "2")
                        .env("FLINTLOG_RECORDER_DIR", "recordings")
                        .patient()
                        .start()) {
            web.awaitListening(greeter);
            await().until(() -> greeter.outSoFar().contains("Listening"));
            assertThat(web.get("/someone@mail.example").body()).isEqualTo("Hello, someone@mail.example\n");
            greeter.process().destroy();
            assertThat(greeter.finish().err()).isEmpty();

            assertThat(collector.exports.records()).hasSize(3).last().satisfies(record -> {
                assertThat(record.getBody().getStringValue()).isEqualTo("Greeting [REDACTED]");
                assertThat(HexFormat.of().formatHex(record.getTraceId().toByteArray()))
                        .isEqualTo(Web.TRACE_ID);
            });
        }
        assertThat(folder.resolve("logs")).isDirectoryContaining("glob:**/greeter?*.log*");
        assertThat(folder.resolve("recordings")).isNotEmptyDirectory();
        assertThat(StrictJson.parseFile(folder.resolve("logs/greeter.log")))
                .singleElement()
                .satisfies(event -> assertThat(event.path("caller").asText()).matches("Greeter.java:\\d+"));
    }
}
