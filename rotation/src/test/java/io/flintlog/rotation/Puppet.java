package io.flintlog.rotation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.Flintlog;
import io.flintlog.Log;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Recording;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An application in another JVM that logs numbered events when it is told to. */
final class Puppet implements AutoCloseable {
    private final Program program;
    private final BufferedReader replies;

    /** The wrapper is a command that runs the words after it; the keys are those after {@code sink.file.}. */
    Puppet(Path folder, List<String> wrapper, String... keys) throws IOException {
        List<String> command = new ArrayList<>(wrapper);
        command.addAll(Program.javaCommand(
                Puppet.class,
                Stream.of(keys).map(key -> "-Dflintlog.sink.file." + key).toArray(String[]::new)));
        program = Program.command(folder, command.toArray(String[]::new))
                .env("FLINTLOG_QUEUE_STALL", "200ms")
                .pipedInput()
                .pipedOutput()
                .start();
        replies = program.process().inputReader();
    }

    /** Logs the events, then flushes for the time at most; returns whether nothing is pending. */
    boolean log(int from, int to, Duration patience) throws IOException {
        program.process().getOutputStream().write((from + " " + to + " " + patience + "\n").getBytes(UTF_8));
        program.process().getOutputStream().flush();
        String reply = replies.readLine();
        assertThat(reply).as(program.errSoFar()).isNotNull();
        return reply.equals("0");
    }

    void log(int from, int to) throws IOException {
        assertThat(log(from, to, Recording.PATIENCE)).isTrue();
    }

    List<String> diagnostics() throws IOException {
        return program.errSoFar().lines().toList();
    }

    long pid() {
        return program.process().pid();
    }

    /** Lets main return. */
    void exit() throws Exception {
        program.process().getOutputStream().close();
        assertThat(program.process().waitFor()).isZero();
    }

    @Override
    public void close() throws IOException {
        program.close();
    }

    public static void main(String[] args) throws IOException {
        BufferedReader commands = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String command; (command = commands.readLine()) != null; ) {
            String[] words = command.split(" ", -1);
            IntStream.range(Integer.parseInt(words[0]), Integer.parseInt(words[1]))
                    .forEach(n -> Log.info("event").with("n", n).fire());
            Flintlog.flush(Duration.parse(words[2]));
            System.out.println(Flintlog.stats().queueDepth()
                    + Flintlog.stats().sinks().get("file").pending());
        }
    }
}
