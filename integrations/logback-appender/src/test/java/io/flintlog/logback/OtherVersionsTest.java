package io.flintlog.logback;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.StrictJson;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class OtherVersionsTest {
    @ParameterizedTest
    @ValueSource(strings = {"1.3.15", "1.4.14", "1.6.8"})
    void worksOnLogback(String version, @TempDir Path folder) throws Exception {
        Path jars = Path.of("target", "versions", version).toAbsolutePath();
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry ->
                        !entry.matches(".*(logback-classic|logback-core|dropwizard-\\w+|spring-\\w+)-[\\d.]+jar"))
                .collect(Collectors.joining(File.pathSeparator, jars + File.separator + "*" + File.pathSeparator, ""));

        Program.java(
                        folder,
                        Shop.class,
                        "--class-path=" + classPath,
                        Shop.configure(folder, Logback.ASYNC),
                        "1",
                        "stop")
                .patient()
                .finish()
                .output();

        List<JsonNode> events = StrictJson.parseLines(Files.readString(folder.resolve("events.json")));
        assertThat(events).hasSize(2);
        assertThat(Stream.of("/level", "/message", "/thread", "/user", "/items", "/markers/0", "/error/message"))
                .map(path -> events.get(0).at(path).asText())
                .containsExactly("DEBUG", "Order 7", "main", "ann", "3", "AUDIT", "timeout");
    }
}
