package io.flintlog.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.Engine;
import io.flintlog.Log;
import io.flintlog.spi.LogEvent;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Requires;
import io.flintlog.testsupport.StrictJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SnapshotTest {
    private static final String DECODE =
            "import cbor2, json, sys; print(json.dumps(cbor2.load(open('plain.cbor', 'rb')), default=repr))";

    @TempDir
    Path folder;

    private List<Path> snapshots() throws IOException {
        return Recorded.files(folder, ".cbor.lz4");
    }

    @Test
    void opensWithLz4AndAStockDecoder() throws Exception {
        String lz4 = Requires.program("lz4", "lz4");
        Requires.that(Files.isDirectory(Path.of("/usr/lib/python3/dist-packages/cbor2")), "Debian's python3-cbor2");
        Path snapshot;
        try (Engine engine = Recorded.builder(folder).build()) {
            Recorded.fireOneOfEverything(engine.logger("orders"));
            snapshot = engine.snapshot("deploy").orElseThrow();
        }

        Program.run(folder, lz4, "-d", snapshot.toString(), "plain.cbor");
        JsonNode decoded = StrictJson.parse(
                Program.run(folder, "/usr/bin/python3", "-c", DECODE).strip());

        assertThat(decoded.at("/flintlog_snapshot").asInt()).isEqualTo(1);
        assertThat(decoded.at("/reason").asText()).isEqualTo("deploy");
        assertThat(decoded.at("/status/service").asText()).isEqualTo("shop");
        assertThat(decoded.at("/events/0/message").asText()).isEqualTo("Order 7 failed");
        assertThat(decoded.at("/events/0/fields/bytes").asText()).isEqualTo("b'\\x00\\xff\\x07'");
        assertThat(decoded.at("/events/0/fields/decimal").asText()).isEqualTo("Decimal('12.340')");
        Recorded.assertHasEverything(Recorded.read(snapshot).events.get(0));
    }

    @Test
    void isRateLimitedAndCapped() throws IOException {
        try (Engine engine =
                Recorded.builder(folder).set("recorder.snapshot.keep", "2").build()) {
            List<Path> taken = Stream.generate(() -> engine.snapshot("again"))
                    .limit(10)
                    .flatMap(Optional::stream)
                    .toList();

            assertThat(taken).hasSize(3);
            assertThat(snapshots()).isEqualTo(taken.subList(1, 3));
        }
    }

    @Test
    void isTakenOnFatalAndIfAskedAtShutdown() throws IOException {
        Recorded.builder(folder).build().close();
        assertThat(snapshots()).isEmpty();

        try (Engine engine = Recorded.builder(folder)
                .set("recorder.snapshot.shutdown", "true")
                .build()) {
            engine.logger(null).fatal("out of disk").fire();
            await().until(() -> snapshots().size() == 1);
            engine.logger(null).debug("later").fire();
        }

        assertThat(Recorded.read(snapshots().get(0)).events.get(0).message()).hasToString("out of disk");
        assertThat(Recorded.read(snapshots().get(1)).events).hasSize(2);
    }

    static final class Crashing {
        public static void main(String[] arguments) {
            if (arguments[0].equals("handled")) {
                Thread.setDefaultUncaughtExceptionHandler(
                        (thread, failure) -> System.err.println("own handler: " + failure));
            }
            Recorded.builder(Path.of(".")).init();
            Log.debug("last words").fire();
            throw new IllegalStateException("boom");
        }
    }

    @ParameterizedTest
    @CsvSource({"handled, own handler:", "bare, Exception in thread \"main\""})
    void isTakenOnAnUncaughtExceptionWhichThenGoesOn(String mode, String printed) throws Exception {
        Program.Result result = Program.java(folder, Crashing.class, mode).finish();

        assertThat(result.exitCode()).isEqualTo(1);
        assertThat(result.err()).startsWith(printed + " java.lang.IllegalStateException: boom");
        List<LogEvent> events = Recorded.read(snapshots().get(0)).events;
        assertThat(events.get(0).message()).hasToString("last words");
        assertThat(events.get(1).error().message()).hasToString("boom");
    }
}
