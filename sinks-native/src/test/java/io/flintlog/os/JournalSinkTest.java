package io.flintlog.os;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.flintlog.Engine;
import io.flintlog.EventBuilder;
import io.flintlog.Level;
import io.flintlog.Log;
import io.flintlog.Logger;
import io.flintlog.testsupport.PrivateJournald;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StandardError;
import io.flintlog.testsupport.StrictJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalSinkTest {
    @TempDir
    Path folder;

    private PrivateJournald journald;

    @BeforeEach
    void start() throws Exception {
        journald = new PrivateJournald(folder);
    }

    @AfterEach
    void stop() throws Exception {
        if (journald != null) {
            journald.close();
        }
    }

    private Engine engine(String... settings) {
        return Recording.patient(settings)
                .set("level", "trace")
                .set("service.name", "shop")
                .set("sink.journald.socket", journald.socket().toString())
                .build();
    }

    private void log(Consumer<Logger> events) {
        try (Engine engine = engine()) {
            events.accept(engine.logger("orders"));
            assertThat(engine.flush(Recording.PATIENCE)).isTrue();
        }
    }

    /** journalctl gives a value that is not printable as an array of its bytes. */
    private static byte[] bytes(JsonNode value) {
        return value.isTextual()
                ? value.textValue().getBytes(UTF_8)
                : new ObjectMapper().convertValue(value, byte[].class);
    }

    @Test
    void setsTheStandardFieldsAndAnswersQueries() throws Exception {
        log(log -> {
            Stream.of(Level.values())
                    .forEach(level -> log.at(level, level.name()).fire());
            log.error("Charge failed")
                    .time(Instant.parse("2026-01-02T03:04:05.678901Z"))
                    .with("order_id", 7)
                    .with("tags", List.of("a"))
                    .trace("4bf92f3577b34da6a3ce929d0e0e4736", "00f067aa0ba902b7")
                    .cause(new IllegalStateException("declined", new IOException("timeout")))
                    .fire();
        });

        assertThat(journald.entries("-t", "shop"))
                .map(entry -> entry.get("PRIORITY").asInt())
                .containsExactly(7, 7, 7, 6, 4, 3, 2, 2, 3);
        assertThat(journald.entries("-p", "err")).hasSize(4);
        JsonNode entry = journald.entries("ORDER_ID=7").get(0);
        assertThat(entry.get("MESSAGE").asText())
                .startsWith("Charge failed\njava.lang.IllegalStateException: declined\n\tat ")
                .contains("Caused by: java.io.IOException");
        assertThat(entry.get("CODE_LINE").asInt()).isPositive();
        assertThat(entry.get("CODE_FUNC").asText()).startsWith(getClass().getName() + ".");
        assertThat(Stream.of(
                        "CODE_FILE",
                        "COMPONENT",
                        "THREAD_NAME",
                        "TRACE_ID",
                        "SPAN_ID",
                        "TIMESTAMP",
                        "LEVEL",
                        "TAGS",
                        "ERROR_MESSAGE"))
                .map(name -> entry.get(name).asText())
                .containsExactly(
                        "JournalSinkTest.java",
                        "orders",
                        Thread.currentThread().getName(),
                        "4bf92f3577b34da6a3ce929d0e0e4736",
                        "00f067aa0ba902b7",
                        "2026-01-02T03:04:05.678901Z",
                        "ERROR",
                        "[\"a\"]",
                        "declined");
    }

    @Test
    void givesEveryKeyALegalNameThatOverridesNothing() throws Exception {
        Map<String, String> names = new LinkedHashMap<>();
        for (String pair : List.of(
                "http.method HTTP_METHOD",
                "http_method HTTP_METHOD_2",
                "_x FIELDS__X",
                "_PID FIELDS__PID",
                "1st FIELDS_1ST",
                "priority FIELDS_PRIORITY",
                "Message FIELDS_MESSAGE",
                "syslog.identifier FIELDS_SYSLOG_IDENTIFIER",
                "object_pid FIELDS_OBJECT_PID",
                "größe GR__E",
                "a\nPRIORITY A_PRIORITY",
                "k".repeat(70) + " " + "K".repeat(64),
                "k".repeat(71) + " " + "K".repeat(62) + "_2")) {
            names.put(pair.substring(0, pair.indexOf(' ')), pair.substring(pair.indexOf(' ') + 1));
        }

        log(log -> {
            EventBuilder event =
                    log.info("real\nPRIORITY=0\n\nMESSAGE=forged").component("c\nSYSLOG_IDENTIFIER=forged");
            for (String key : names.keySet()) {
                event = event.with(key, key);
            }
            event.fire();
        });

        assertThat(journald.entries()).singleElement().satisfies(entry -> {
            names.forEach((key, name) ->
                    assertThat(entry.path(name).textValue()).as(name).isEqualTo(key));
            assertThat(entry.get("MESSAGE").textValue()).isEqualTo("real\nPRIORITY=0\n\nMESSAGE=forged");
            assertThat(entry.get("PRIORITY").textValue()).isEqualTo("6");
            assertThat(entry.get("SYSLOG_IDENTIFIER").textValue()).isEqualTo("shop");
            assertThat(entry.get("_PID").asLong())
                    .isEqualTo(ProcessHandle.current().pid());
        });
    }

    @Test
    void keepsRandomBytesAndValuesOfEverySizeWhole() throws Exception {
        Random random = new Random(9);
        List<byte[]> values = new ArrayList<>();
        IntStream.concat(random.ints(200, 0, 600), IntStream.of(150_000, 196_000, 197_000, 900_000, 1_040_000, 1))
                .forEach(size -> {
                    byte[] value = new byte[size];
                    random.nextBytes(value);
                    values.add(value);
                });
        String text = "é line\n".repeat(115_000);

        log(log -> {
            values.forEach(value -> log.info("binary").with("v", value).fire());
            log.info(text).fire();
        });

        assertThat(journald.entries("MESSAGE=binary"))
                .map(entry -> bytes(entry.get("V")))
                .containsExactlyElementsOf(values);
        assertThat(journald.entries("SEQ=" + (values.size() + 1))
                        .get(0)
                        .get("MESSAGE")
                        .textValue()
                        .equals(text))
                .isTrue();
    }

    @Test
    void keepsAnEventWithMoreFieldsThanJournaldTakes() throws Exception {
        log(log -> {
            EventBuilder event = log.error("wide").cause(new Exception("e"));
            for (int i = 0; i < 1024; i++) {
                event = event.with("k" + i, i);
            }
            event.fire();
        });

        JsonNode entry = journald.entries().get(0);
        JsonNode more = StrictJson.parse(entry.get("MORE_FIELDS").asText());
        assertThat(IntStream.range(0, 1024))
                .allMatch(i -> (entry.has("K" + i) ? entry.get("K" + i) : more.get("k" + i)).asInt() == i);
    }

    @Test
    @Tag("slow")
    void takesAHundredThousandEventsFromFourThreadsInOrder() throws Exception {
        try (Engine engine = engine()) {
            List<Thread> threads = IntStream.range(0, 4)
                    .mapToObj(t -> new Thread(() -> IntStream.range(0, 25_000)
                            .forEach(n -> engine.logger("c")
                                    .info("event")
                                    .with("t", t)
                                    .with("n", n)
                                    .fire())))
                    .toList();
            threads.forEach(Thread::start);
            for (Thread thread : threads) {
                thread.join();
            }
            assertThat(engine.flush(Duration.ofMinutes(2))).isTrue();
        }

        int[] next = new int[4];
        for (JsonNode entry : journald.entries("--output-fields=T,N", "MESSAGE=event")) {
            assertThat(entry.get("N").asInt()).isEqualTo(next[entry.get("T").asInt()]++);
        }
        assertThat(next).containsOnly(25_000);
    }

    private static void logRange(Engine engine, int from, int to) {
        IntStream.range(from, to)
                .forEach(n -> engine.logger("c").info("event").with("n", n).fire());
    }

    private List<Integer> numbers() throws Exception {
        return journald.entries("MESSAGE=event").stream()
                .map(entry -> entry.get("N").asInt())
                .toList();
    }

    @Test
    void resumesByItselfAfterARestart() throws Exception {
        try (StandardError stderr = new StandardError();
                Engine engine = engine()) {
            logRange(engine, 0, 100);
            engine.flush(Recording.PATIENCE);
            journald.stop();
            logRange(engine, 100, 200);
            await().until(() -> engine.stats().sinks().get("journald").errors() > 2);
            journald.start();
            await().until(() -> engine.stats().sinks().get("journald").written() == 200);

            assertThat(stderr.lines())
                    .first()
                    .asString()
                    .contains("cannot connect to journald at " + journald.socket());
        }

        assertThat(numbers()).isEqualTo(IntStream.range(0, 200).boxed().toList());
    }

    @Test
    void aPauseHoldsNobodyUpAndItsLossIsAnnounced() throws Exception {
        try (StandardError stderr = new StandardError();
                Engine engine = engine("queue.capacity=64", "sink.journald.buffer=64KB", "queue.stall=200ms")) {
            journald.signal("STOP");
            logRange(engine, 0, 5000);
            await().until(() -> stderr.text().contains("is not reading"));
            journald.signal("CONT");
            engine.flush(Recording.PATIENCE);
            logRange(engine, 5000, 5001);
        }

        long announced = journald.entries("COMPONENT=flintlog").stream()
                .mapToLong(entry -> entry.get("DROPPED_EVENTS").asLong())
                .sum();
        assertThat(announced).isPositive();
        assertThat(numbers())
                .hasSize(5001 - (int) announced)
                .isSorted()
                .doesNotHaveDuplicates()
                .endsWith(5000);
    }

    static final class Burst {
        public static void main(String[] args) {
            IntStream.range(0, Integer.parseInt(args[0]))
                    .forEach(n -> Log.info("event").with("n", n).fire());
        }
    }

    @Test
    void aPauseDoesNotHoldUpTheExitUntilItsTimeout() throws Exception {
        journald.signal("STOP");

        Program.Result result = Program.java(
                        folder,
                        Burst.class,
                        "-Dflintlog.shutdown.timeout=1h",
                        "-Dflintlog.sink.native.socket=" + journald.socket(),
                        "5000")
                .finish();

        assertThat(result.exitCode()).isZero();
        assertThat(result.err()).containsPattern("\\d+ events were not written before the exit");
    }

    @Test
    void leaksNoDescriptorOrNativeMemory() throws Exception {
        String large = "x".repeat(300_000);
        Runnable round = () -> log(log -> log.info("large").with("v", large).fire());
        round.run();
        long descriptors = socketsAndMemfds();
        int blocks = nativeBlocks();

        try (Engine engine = engine()) {
            for (int restart = 0; restart < 5; restart++) {
                IntStream.range(0, 20)
                        .forEach(n -> engine.logger("c")
                                .info("large")
                                .with("v", large)
                                .fire());
                assertThat(engine.flush(Recording.PATIENCE)).isTrue();
                assertThat(socketsAndMemfds()).isEqualTo(descriptors + 1);
                journald.stop();
                journald.start();
                round.run();
            }
        }

        assertThat(socketsAndMemfds()).isEqualTo(descriptors);
        assertThat(nativeBlocks()).isLessThanOrEqualTo(blocks);
        assertThat(journald.entries("--output-fields=MESSAGE", "MESSAGE=large")).hasSize(106);
    }

    private static long socketsAndMemfds() throws IOException {
        try (Stream<Path> descriptors = Files.list(Path.of("/proc/self/fd"))) {
            return descriptors
                    .filter(link -> {
                        try {
                            return Files.readSymbolicLink(link).toString().matches("socket:.*|/memfd:.*");
                        } catch (IOException closed) {
                            return false;
                        }
                    })
                    .count();
        }
    }

    /** JNA's own register of the blocks that have not been freed. */
    private static int nativeBlocks() throws ReflectiveOperationException {
        java.lang.reflect.Field register = com.sun.jna.Memory.class.getDeclaredField("allocatedMemory");
        register.setAccessible(true);
        return ((Map<?, ?>) register.get(null)).size();
    }

    private Program.Result underSystemd(String redirection, String... options) throws Exception {
        List<String> command = new ArrayList<>(journald.asSystemJournal());
        // systemd-cat connects the streams to the journal; the variable is then set as a service manager sets it.
        command.addAll(List.of(
                "systemd-cat",
                "sh",
                "-c",
                "export JOURNAL_STREAM=$(stat -L -c %d:%i /proc/$$/fd/1); exec \"$@\" " + redirection,
                "sh"));
        command.addAll(Program.javaCommand(
                Burst.class,
                Stream.concat(Stream.of(options), Stream.of("--enable-native-access=ALL-UNNAMED", "1"))
                        .toArray(String[]::new)));
        return Program.command(folder, command.toArray(String[]::new)).patient().finish();
    }

    @Test
    void movesToTheNativeProtocolWhenItsConsoleIsTheJournal() throws Exception {
        underSystemd("").output();

        assertThat(journald.entries()).singleElement().satisfies(entry -> {
            assertThat(entry.get("_TRANSPORT").asText()).isEqualTo("journal");
            assertThat(entry.get("N").asText()).isEqualTo("0");
        });
    }

    @Test
    void staysOnAConsoleThatIsRedirectedOrWasAskedFor() throws Exception {
        underSystemd("> redirected").output();
        underSystemd("", "-Dflintlog.sink.console.enabled=true").output();

        assertThat(StrictJson.parseFile(folder.resolve("redirected"))).hasSize(1);
        await().untilAsserted(() -> assertThat(journald.entries())
                .map(entry -> entry.get("_TRANSPORT").asText())
                .containsExactly("stdout"));
    }

    @Test
    void warnsOnceAndUsesTheConsoleWhenJnaCannotUnpack() throws Exception {
        Program.Result result = Program.java(
                        folder,
                        Burst.class,
                        "-Djna.nounpack=true",
                        "-Djna.nosys=true",
                        "-Dflintlog.sink.native.socket=" + journald.socket(),
                        "3")
                .patient()
                .finish();

        assertThat(StrictJson.parseLines(result.output())).hasSize(3);
        assertThat(result.err()).contains("JNA", "console").hasLineCount(1);
    }
}
