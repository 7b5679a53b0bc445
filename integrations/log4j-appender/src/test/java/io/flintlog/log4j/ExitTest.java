package io.flintlog.log4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.testsupport.Program;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class ExitTest {
    @Test
    void anExitWritesTheBacklogOfAsyncLoggers(@TempDir Path folder) throws Exception {
        Files.writeString(folder.resolve("flintlog.properties"), "sink.file.path = events.json");
        Files.writeString(folder.resolve("log4j2.properties"), """
                appender.flintlog.type = Flintlog
                appender.flintlog.name = flintlog
                appender.flintlog.zone.type = Property
                appender.flintlog.zone.name = fields.zone
                appender.flintlog.zone.value = eu
                rootLogger = debug, flintlog
                """);

        Program.Result result = Program.java(
                        folder,
                        Shop.class,
                        "-Dlog4j2.configurationFile=log4j2.properties",
                        "-Dlog4j2.contextSelector=org.apache.logging.log4j.core.async.AsyncLoggerContextSelector",
                        "50000")
                .patient()
                .finish();

        assertThat(result.output() + result.err()).isEmpty();
        assertThat(Files.readAllLines(folder.resolve("events.json")).stream()
                        .filter(line -> line.contains("\"zone\":\"eu\""))
                        .count())
                .isEqualTo(50_002);
    }
}
