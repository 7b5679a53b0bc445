package io.flintlog.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.StrictJson;
import java.io.BufferedReader;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PipeCommandTest {
    private static final List<String> LINES =
            IntStream.range(0, 20_000).mapToObj(i -> "line " + i).toList();
    private static final byte[] INPUT = String.join("\n", LINES).getBytes(UTF_8);

    @TempDir
    Path folder;

    /** With little room, the input backs up as it does behind a real flood. */
    private Program cramped(String... options) throws Exception {
        Stream<String> always = Stream.of("pipe", "--set=queue.capacity=64", "--set=sink.console.buffer=4KB");
        return Program.java(
                        folder,
                        Main.class,
                        Stream.concat(always, Stream.of(options)).toArray(String[]::new))
                .patient();
    }

    @Test
    void passesEachLineOnBeforeTheNextArrivesWhateverItsLevel() throws Exception {
        try (Program pipe = cramped().pipedInput().pipedOutput().start()) {
            Writer in = pipe.process().outputWriter(UTF_8);
            BufferedReader out = pipe.process().inputReader(UTF_8);
            for (String level : List.of("TRACE", "ERROR")) {
                in.write("level=" + level + " msg=hi\n");
                in.flush();
                assertThat(out.readLine()).contains(level).doesNotContain("caller");
            }
            in.close();

            assertThat(out.readLine()).isNull();
            assertThat(pipe.finish()).isEqualTo(new Program.Result(0, "", ""));
        }
    }

    /** The small buffer holds the input back. The large one takes all of it, so the pause falls after its end. */
    @ParameterizedTest
    @ValueSource(strings = {"4KB", "8MB"})
    void outwaitsAReaderThatPausesPastEveryTimeout(String buffer) throws Exception {
        try (Program pipe = cramped(
                        "--set=sink.console.buffer=" + buffer,
                        "--set=shutdown.timeout=10ms",
                        "--set=queue.stall=10ms",
                        "--give-up-after=10ms")
                .input(INPUT)
                .pipedOutput()
                .start()) {
            BufferedReader out = pipe.process().inputReader(UTF_8);
            String first = out.readLine();

            assertThat(pipe.process().waitFor(1500, MILLISECONDS)).isFalse();
            assertThat(Stream.concat(Stream.of(first), out.lines())
                            .map(line -> StrictJson.parse(line).get("message").asText())
                            .toList())
                    .isEqualTo(LINES);
            assertThat(pipe.finish()).isEqualTo(new Program.Result(0, "", ""));
        }
    }

    @Test
    void stopsWhenItsReaderHasGone() throws Exception {
        try (Program pipe = cramped("--give-up-after=100ms", "--set=queue.stall=100ms")
                .input(INPUT)
                .pipedOutput()
                .start()) {
            try (BufferedReader out = pipe.process().inputReader(UTF_8)) {
                assertThat(out.readLine()).contains("line 0");
            }
            Program.Result result = pipe.finish();

            assertThat(result.exitCode()).isEqualTo(1);
            assertThat(result.err()).contains("sink \"console\" keeps failing").doesNotContain("\tat ");
        }
    }

    @Test
    void stopsOnAnUnwritableFileThoughTheInputStaysOpen() throws Exception {
        Files.createFile(folder.resolve("plain"));
        try (Program pipe = cramped(
                        "--give-up-after=100ms", "--set=queue.stall=100ms", "--set=sink.file.path=plain/app.log")
                .pipedInput()
                .start()) {
            OutputStream in = pipe.process().getOutputStream();
            in.write("hello\n".getBytes(UTF_8));
            in.flush();
            Program.Result result = pipe.finish();

            assertThat(result.exitCode()).isEqualTo(1);
            assertThat(result.err()).contains("app.log", "sink \"file\" keeps failing");
            assertThat(result.out()).contains("hello");
        }
    }

    @Test
    void survivesALineLargerThanItsHeap() throws Exception {
        try (Program pipe = Program.java(folder, Main.class, "-Xmx48m", "pipe")
                .patient()
                .pipedInput()
                .start()) {
            try (OutputStream in = pipe.process().getOutputStream()) {
                byte[] megabyte = "x".repeat(1 << 20).getBytes(UTF_8);
                for (int i = 0; i < 64; i++) {
                    in.write(megabyte);
                }
                in.write("\nnext\n".getBytes(UTF_8));
            }

            assertThat(StrictJson.parseLines(pipe.finish().output()))
                    .extracting(event -> event.has("truncated"))
                    .containsExactly(true, false);
        }
    }
}
