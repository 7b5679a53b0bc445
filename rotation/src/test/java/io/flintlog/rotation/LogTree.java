package io.flintlog.rotation;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flintlog.Engine;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StrictJson;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipInputStream;

/** A folder with numbered events in files at any depth, written by a sink whose time the test sets. */
record LogTree(Path root) {
    /** The keys are those after {@code sink.file.}; {@code path} and {@code archive} are relative to the root. */
    Engine start(String time, String... keys) {
        setTime(time);
        List<String> settings = new ArrayList<>(List.of("sink.file.type=clocked", "sink.file.rotate.zone=UTC"));
        for (String key : keys) {
            boolean isRelative = key.matches("(path|archive)=[^/].*");
            settings.add("sink.file." + (isRelative ? key.replaceFirst("=", "=" + root + "/") : key));
        }
        return Recording.patient(settings.toArray(String[]::new)).build();
    }

    /** One run of a program, which logs these events at one time. */
    void run(String time, int from, int to, String... keys) {
        try (Engine engine = start(time, keys)) {
            LogFolder.log(engine, from, to);
        }
    }

    static void setTime(String time) {
        ClockedSinks.now = instant(time);
    }

    static Instant instant(String time) {
        return OffsetDateTime.parse(time + (time.contains("T") ? "Z" : "T12:00Z"))
                .toInstant();
    }

    static void logAt(Engine engine, String time, int n) {
        setTime(time);
        LogFolder.log(engine, n, n + 1);
    }

    /** Makes a file with one event, as an earlier program left it. */
    Path put(String name, int n) throws IOException {
        Path file = root.resolve(name);
        Files.createDirectories(file.getParent());
        try (OutputStream raw = Files.newOutputStream(file);
                OutputStream out = name.endsWith(".gz") ? new GZIPOutputStream(raw) : raw) {
            out.write(("{\"n\":" + n + "}\n").getBytes(UTF_8));
        }
        return file;
    }

    void put(String name, int n, String lastWritten) throws IOException {
        Files.setLastModifiedTime(put(name, n), FileTime.from(instant(lastWritten)));
    }

    /** Each file but the locks as {@code name=[numbers]}, and each empty folder as {@code name/=[]}. */
    List<String> contents() throws IOException {
        Map<String, List<Integer>> found = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(root)) {
            for (Path path : paths.skip(1).toList()) {
                String name = root.relativize(path).toString().replace('\\', '/');
                if (!Files.isDirectory(path) && !name.endsWith(".lock")) {
                    found.put(name, numbers(path));
                } else if (Files.isDirectory(path) && path.toFile().list().length == 0) {
                    found.put(name + "/", List.of());
                }
            }
        }
        return found.entrySet().stream().map(Object::toString).toList();
    }

    private static List<Integer> numbers(Path file) throws IOException {
        try (InputStream raw = Files.newInputStream(file);
                InputStream in = unpacking(raw, file.toString())) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .map(line -> StrictJson.parse(line).get("n").asInt())
                    .toList();
        }
    }

    private static InputStream unpacking(InputStream raw, String name) throws IOException {
        if (name.endsWith(".zip")) {
            ZipInputStream zip = new ZipInputStream(raw);
            zip.getNextEntry();
            return zip;
        }
        return name.endsWith(".gz") ? new GZIPInputStream(raw) : raw;
    }
}
