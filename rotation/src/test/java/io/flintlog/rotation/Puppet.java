package io.flintlog.rotation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.Flintlog;
import io.flintlog.Level;
import io.flintlog.Log;
import io.flintlog.SinkStats;
import io.flintlog.Stats;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StandardError;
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

    /** The file sink's counters. */
    record Counts(long written, long dropped, long pending, long errors) {}

    /**
     * The wrapper is a command that runs the words after it. The keys are those after {@code sink.file.}, or JVM options
     * if they start with a dash.
     */
    Puppet(Path folder, List<String> wrapper, String... keys) throws IOException {
        List<String> command = new ArrayList<>(wrapper);
        command.addAll(Program.javaCommand(
                Puppet.class,
                Stream.concat(
                                Stream.of("-Dflintlog.queue.overflow=block", "-Dflintlog.shutdown.timeout=1m"),
                                Stream.of(keys).map(key -> key.startsWith("-") ? key : "-Dflintlog.sink.file." + key))
                        .toArray(String[]::new)));
        program = Program.command(folder, command.toArray(String[]::new))
                .pipedInput()
                .pipedOutput()
                .start();
        replies = program.process().inputReader();
    }

    /** Logs the events, then flushes for the time at most; returns whether nothing is pending. */
    boolean log(int from, int to, Duration patience) throws IOException {
        return send(from + " " + to + " " + patience + " INFO 0").pending() == 0;
    }

    /** Logs one event with padding of this length, and flushes. */
    Counts log(int n, Level level, int padding) throws IOException {
        return send(n + " " + (n + 1) + " " + Recording.PATIENCE + " " + level + " " + padding);
    }

    Counts counts() throws IOException {
        return send("0 0 PT0S INFO 0");
    }

    private Counts send(String command) throws IOException {
        program.process().getOutputStream().write((command + "\n").getBytes(UTF_8));
        program.process().getOutputStream().flush();
        String reply = replies.readLine();
        assertThat(reply).as(program.errSoFar()).isNotNull();
        long[] counts =
                Stream.of(reply.split(" ", -1)).mapToLong(Long::parseLong).toArray();
        return new Counts(counts[0], counts[1], counts[2], counts[3]);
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
                    .forEach(n -> Log.at(Level.valueOf(words[3]), "event" + "x".repeat(Integer.parseInt(words[4])))
                            .with("n", n)
                            .fire());
            Flintlog.flush(Duration.parse(words[2]));
            StandardError.awaitReports();
            Stats all = Flintlog.stats();
            SinkStats file = all.sinks().get("file");
            System.out.println(file.written() + " " + file.dropped() + " " + (all.queueDepth() + file.pending()) + " "
                    + file.errors());
        }
    }
}
