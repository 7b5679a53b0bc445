package io.flintlog.libraries;

import io.flintlog.ConfigException;
import io.flintlog.Engine;
import io.flintlog.Flintlog;
import io.flintlog.recorder.RecordingReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Uses all that needs Jackson, JNA or LZ4, and prints what came of it. The argument is the URL of a collector. */
final class ExcludingProgram {
    private ExcludingProgram() {}

    public record Order(int id) {}

    public static void main(String[] args) throws IOException {
        for (int run = 0; run < 2; run++) {
            try (Engine engine = Flintlog.builder()
                    .set("sink.file.path", "app.log")
                    .set("sink.otlp.url", args[0])
                    .set("recorder.dir", "flight")
                    .set("recorder.size", "64KB")
                    .set("recorder.keep", "0")
                    .build()) {
                engine.logger("shop")
                        .error("order {} failed", new Order(7))
                        .with("n", run)
                        .with("items", List.of(Map.of("sku", "A")))
                        .with("order", new Order(7))
                        .cause(new IOException("no stock"))
                        .fire();
                System.out.println("snapshot: " + engine.snapshot("test").isPresent());
            }
        }
        try (Stream<Path> files = Files.list(Path.of("flight"))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".flight")).toList()) {
                try (RecordingReader reader = RecordingReader.open(file)) {
                    reader.readAvailable(event -> System.out.println("recorded: " + event.message()));
                }
            }
        }
        start("elasticsearch", "url", args[0]);
        start("otlp", "url", args[0], "protocol", "http/json");
        start("gelf", "url", "udp://127.0.0.1:" + args[1], "chunk.size", "512", "compression", "none");
        // A plain file: JNA is loaded before the sink finds that it is no socket.
        start("journald", "socket", "app.log");
    }

    private static void start(String sink, String... keysAndValues) {
        Flintlog.Builder builder = Flintlog.builder();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            builder.set("sink." + sink + "." + keysAndValues[i], keysAndValues[i + 1]);
        }
        try (Engine engine = builder.build()) {
            if (sink.equals("gelf")) {
                engine.logger("shop").info("over UDP").fire();
                engine.logger("shop").info("x".repeat(70_000)).fire();
            } else if (sink.equals("journald")) {
                engine.logger("shop").info("for the journal").fire();
            }
            System.out.println(sink + ": starts");
        } catch (ConfigException refused) {
            System.out.println(sink + ": " + refused.getMessage());
        }
    }
}
