package io.flintlog.rotation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.Engine;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StrictJson;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** A folder that a file sink writes {@code app.log} into, and what is found there. */
record LogFolder(Path path) {
    Path live() {
        return path.resolve("app.log");
    }

    /** The keys are those after {@code sink.file.}. */
    Engine engine(String... keys) {
        return Recording.builder(Stream.concat(Stream.of("path=" + live()), Stream.of(keys))
                        .map(key -> "sink.file." + key)
                        .toArray(String[]::new))
                .set("queue.overflow", "block")
                .set("shutdown.timeout", "1m")
                .build();
    }

    static void log(Engine engine, int from, int to) {
        for (int n = from; n < to; n++) {
            engine.logger("c").info("event").with("n", n).fire();
        }
        assertThat(engine.flush(Recording.PATIENCE)).isTrue();
    }

    List<Path> named(String pattern) throws IOException {
        try (Stream<Path> files = Files.list(path)) {
            return files.filter(file -> file.getFileName().toString().matches(pattern))
                    .sorted()
                    .toList();
        }
    }

    /** By name, which is by age while the clock only goes forward. */
    List<Path> archives() throws IOException {
        return named("app\\.\\d{4}-.*");
    }

    List<Path> archivesAndLive() throws IOException {
        return Stream.concat(archives().stream(), Stream.of(live())).toList();
    }

    static BufferedReader reader(Path file) throws IOException {
        InputStream in = Files.newInputStream(file);
        return new BufferedReader(
                new InputStreamReader(file.toString().endsWith(".gz") ? new GZIPInputStream(in, 1 << 16) : in, UTF_8));
    }

    static List<JsonNode> events(Path file) throws IOException {
        try (BufferedReader lines = reader(file)) {
            return lines.lines().map(StrictJson::parse).toList();
        }
    }

    static List<Integer> numbers(List<Path> files) throws IOException {
        List<Integer> numbers = new ArrayList<>();
        for (Path file : files) {
            events(file).stream()
                    .filter(event -> event.has("n"))
                    .forEach(event -> numbers.add(event.get("n").asInt()));
        }
        return numbers;
    }

    List<Integer> numbers() throws IOException {
        return numbers(archivesAndLive());
    }

    List<List<Integer>> numbersByFile() throws IOException {
        List<List<Integer>> byFile = new ArrayList<>();
        for (Path file : archivesAndLive()) {
            byFile.add(numbers(List.of(file)));
        }
        return byFile;
    }

    static List<Integer> range(int from, int to) {
        return IntStream.range(from, to).boxed().toList();
    }
}
