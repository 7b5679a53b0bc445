package io.flintlog.log4j;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.log4j.Log4j.Route;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.StrictJson;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class OtherVersionsTest {
    @Test
    void worksOnAnOldLog4j(@TempDir Path folder) throws Exception {
        Path jars = Path.of("target", "versions", "2.17.2").toAbsolutePath();
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !entry.matches(".*log4j-(api|core)-[\\d.]+jar"))
                .collect(Collectors.joining(File.pathSeparator, jars + File.separator + "*" + File.pathSeparator, ""));
        Files.writeString(folder.resolve("log4j2.xml"), Log4j.xml(Route.ASYNC_ROOT, "sink.file.path=events.json"));

        Program.Result result = Program.java(
                        folder, Shop.class, "--class-path=" + classPath, "-Dlog4j2.configurationFile=log4j2.xml", "0")
                .finish();

        assertThat(result.output() + result.err()).isEmpty();
        List<JsonNode> events = StrictJson.parseLines(Files.readString(folder.resolve("events.json")));
        assertThat(Stream.of("/level", "/message", "/thread", "/user", "/error/message"))
                .map(path -> events.get(0).at(path).asText())
                .containsExactly("DEBUG", "Order 7", "main", "ann", "timeout");
        assertThat(events.get(1).get("items").asText()).isEqualTo("3");
    }
}
