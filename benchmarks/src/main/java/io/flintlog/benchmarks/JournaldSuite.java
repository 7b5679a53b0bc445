package io.flintlog.benchmarks;

import static java.util.Objects.requireNonNull;

import io.flintlog.benchmarks.trial.Figure;
import io.flintlog.benchmarks.trial.Order;
import io.flintlog.benchmarks.trial.Throughput;
import io.flintlog.testsupport.PrivateJournald;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Requires;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The journald sink beside a loop in C that sends the same entries. Each trial has a new, private journald. */
final class JournaldSuite implements Suite {
    private static final Contender FLINTLOG = Contender.of("Flintlog", Library.FLINTLOG);
    private static final Contender C_LOOP = Contender.of("C loop", Library.BARE);
    private static final Set<String> FIELDS = Set.of(
            "MESSAGE",
            "SYSLOG_IDENTIFIER",
            "PRIORITY",
            "LEVEL",
            "TIMESTAMP",
            "SEQ",
            "THREAD_ID",
            "THREAD_NAME",
            "COMPONENT",
            "ORDER_ID",
            "AMOUNT",
            "CUSTOMER");

    @Override
    public String name() {
        return "journald";
    }

    @Override
    public String run(Rounds rounds, Measures measures) throws IOException, InterruptedException {
        int events = measures.workload().events / 20;
        Results results = rounds.run("journald", List.of(FLINTLOG, C_LOOP), contender -> trial(contender, events));
        return new Comparison(FLINTLOG, List.of(C_LOOP))
                .higherIsBetter("Entries/s", results, Figure.EVENTS_PER_SECOND, Unit.THOUSANDS)
                .markdown();
    }

    private static Map<Figure, Double> trial(Contender contender, int events) throws IOException, InterruptedException {
        // Not under the build folder, whose path may be too long for a socket.
        Path folder = Files.createTempDirectory(Path.of("/var/tmp"), "flintlog-");
        try (PrivateJournald journald = new PrivateJournald(folder)) {
            Map<Figure, Double> figures =
                    contender.equals(FLINTLOG) ? flintlog(journald, events) : loop(journald, folder, events);
            verify(journald, (long) TrialJvm.required(figures, Figure.EVENTS_LOGGED));
            return figures;
        } finally {
            new OutputFolder(folder).delete();
        }
    }

    private static Map<Figure, Double> flintlog(PrivateJournald journald, int events)
            throws IOException, InterruptedException {
        // The whole queue drains after the last call, which takes journald longer than the default timeout.
        Contender contender = Contender.of(
                FLINTLOG.name(),
                Library.FLINTLOG,
                "sink.file.enabled=false",
                "sink.journald.socket=" + journald.socket(),
                "shutdown.timeout=2m");
        try (TrialJvm jvm = new TrialJvm(contender, TrialJvm.STEADY_STATE_FLAGS, "throughput", 0, events, 1)) {
            return jvm.awaitUncheckedFigures();
        }
    }

    private static Map<Figure, Double> loop(PrivateJournald journald, Path folder, int events)
            throws IOException, InterruptedException {
        try (InputStream source = requireNonNull(JournaldSuite.class.getResourceAsStream("/journal_loop.c"))) {
            Files.copy(source, folder.resolve("loop.c"));
        }
        Program.run(folder, Requires.program("gcc", "gcc"), "-O2", "-o", "loop", "loop.c");
        int warmUp = Throughput.WARM_UP_PASS;
        String rate = Program.run(
                folder,
                folder.resolve("loop").toString(),
                journald.socket().toString(),
                Integer.toString(warmUp),
                Integer.toString(events));
        return Map.of(Figure.EVENTS_PER_SECOND, Double.valueOf(rate.strip()), Figure.EVENTS_LOGGED, (double)
                (warmUp + events));
    }

    private static void verify(PrivateJournald journald, long sent) throws IOException, InterruptedException {
        long stored = journald.journalctl("--output=cat", "COMPONENT=" + Order.COMPONENT)
                .lines()
                .filter(Order.MESSAGE::equals)
                .count();
        Set<String> fields = new HashSet<>();
        journald.entries("--lines=1", "COMPONENT=" + Order.COMPONENT)
                .get(0)
                .fieldNames()
                .forEachRemaining(fields::add);
        fields.removeIf(name -> name.startsWith("_"));
        if (stored != sent || !fields.equals(FIELDS)) {
            throw new TrialFailedException(
                    sent + " entries were sent, but the journal has " + stored + ", with the fields " + fields);
        }
    }
}
