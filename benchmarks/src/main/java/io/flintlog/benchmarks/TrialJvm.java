package io.flintlog.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flintlog.benchmarks.trial.Figure;
import io.flintlog.benchmarks.trial.Trial;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** A running {@link Trial} and its output folder. Closing it ends the one and deletes the other. */
final class TrialJvm implements AutoCloseable {
    /** G1 is named because a small machine would otherwise get the serial collector. */
    static final List<String> FLAGS = List.of("-XX:+UseG1GC", "-Xms512m", "-Xmx512m");

    /** Keeps page faults on a fresh heap out of the figures. Not for start-up, which it would delay. */
    static final List<String> STEADY_STATE_FLAGS =
            Stream.concat(FLAGS.stream(), Stream.of("-XX:+AlwaysPreTouch")).toList();

    private static final long TIMEOUT_NANOS = TimeUnit.MINUTES.toNanos(5);

    private final Contender contender;
    private final OutputFolder output = OutputFolder.create();
    private final long launchedAt;
    private final Process process;

    TrialJvm(Contender contender, List<String> flags, String measure, int... arguments) throws IOException {
        this.contender = contender;
        ProcessBuilder builder = new ProcessBuilder(command(flags, measure, arguments))
                .directory(output.path().toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        // With the empty working folder, this keeps the user's own logging configuration out of the trial.
        builder.environment()
                .keySet()
                .removeIf(
                        name -> name.startsWith("FLINTLOG_") || name.startsWith("LOG4J_") || name.startsWith("OTEL_"));
        launchedAt = System.nanoTime();
        process = builder.start();
    }

    private List<String> command(List<String> flags, String measure, int[] arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(flags);
        command.addAll(List.of("-cp", contender.library().classPath(System.getProperty("java.class.path"))));
        command.addAll(List.of(
                Trial.class.getName(),
                contender.library().id(),
                output.logFile().toString()));
        command.addAll(contender.settings());
        command.add(measure);
        for (int argument : arguments) {
            command.add(Integer.toString(argument));
        }
        return command;
    }

    OutputFolder output() {
        return output;
    }

    /** The nanoseconds from the launch until the log is no longer empty. {@link #awaitFigures} tells if that failed. */
    long awaitFirstBytes() {
        File log = output.logFile().toFile();
        while (log.length() == 0 && process.isAlive() && elapsedNanos() < TIMEOUT_NANOS) {
            LockSupport.parkNanos(500_000);
        }
        return elapsedNanos();
    }

    /** Waits for the JVM to end, and returns its figures if its output holds every event that it logged. */
    Map<Figure, Double> awaitFigures() throws IOException, InterruptedException {
        Map<Figure, Double> figures = awaitUncheckedFigures();
        long events = (long) required(figures, Figure.EVENTS_LOGGED);
        long excused = contender.library().excused(events);
        figures.put(Figure.EVENTS_MISSING, (double) output.verify(events, excused, contender.lineCheck()));
        return figures;
    }

    /** For a trial that writes to a receiver, whose count the caller must check. */
    Map<Figure, Double> awaitUncheckedFigures() throws IOException, InterruptedException {
        if (!process.waitFor(TIMEOUT_NANOS - elapsedNanos(), TimeUnit.NANOSECONDS)) {
            throw new TrialFailedException("the trial did not end in time");
        }
        String stdout = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.exitValue() != 0) {
            throw new TrialFailedException("the trial ended with status " + process.exitValue() + "\n" + stdout);
        }
        return parse(stdout);
    }

    static double required(Map<Figure, Double> figures, Figure figure) {
        Double value = figures.get(figure);
        if (value == null) {
            throw new TrialFailedException("the trial did not report " + figure);
        }
        return value;
    }

    private static Map<Figure, Double> parse(String stdout) {
        Map<Figure, Double> figures = new EnumMap<>(Figure.class);
        for (String line : stdout.lines().toList()) {
            if (line.matches("[A-Z0-9_]+=[-0-9.E]+")) {
                String[] parts = line.split("=", 2);
                figures.put(Figure.valueOf(parts[0]), Double.valueOf(parts[1]));
            } else {
                System.err.println(line);
            }
        }
        return figures;
    }

    private long elapsedNanos() {
        return System.nanoTime() - launchedAt;
    }

    @Override
    public void close() throws IOException {
        process.destroyForcibly().onExit().join();
        output.delete();
    }
}
