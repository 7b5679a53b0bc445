package io.flintlog.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flintlog.Engine;
import io.flintlog.Flintlog;
import io.flintlog.LogFormat;
import io.flintlog.Logger;
import io.flintlog.benchmarks.trial.Figure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** {@code view} in a small heap against jq, each picking the same lines from one large JSON log. */
final class ViewSuite implements Suite {
    private static final Contender VIEW = Contender.of("view", Library.FLINTLOG);
    private static final Contender JQ = Contender.of("jq", Library.BARE);
    private static final int EVERY = 1000;

    @Override
    public String name() {
        return "view";
    }

    @Override
    public String run(Rounds rounds, Measures measures) throws IOException, InterruptedException {
        OutputFolder folder = OutputFolder.create();
        try {
            Path log = folder.logFile();
            long matches = write(log, measures.workload() == Workload.FULL ? 1L << 30 : 1L << 22);
            // A round of jq takes long, and the difference is far beyond the spread.
            Results results = new Rounds(Math.min(3, rounds.count()))
                    .run("view", List.of(VIEW, JQ), contender -> filter(contender, log, matches));
            return new Comparison(VIEW, List.of(JQ))
                    .higherIsBetter("Lines/s", results, Figure.EVENTS_PER_SECOND, Unit.MILLIONS)
                    .markdown();
        } finally {
            folder.delete();
        }
    }

    /** Returns the number of lines that match. */
    private static long write(Path log, long bytes) {
        long blocks = 0;
        try (Engine engine = Flintlog.builder()
                .format(LogFormat.JSON)
                .set("queue.overflow", "block")
                .set("sink.file.path", log.toString())
                .build()) {
            Logger logger = engine.logger("orders");
            for (; log.toFile().length() < bytes; blocks++) {
                for (int i = 0; i < EVERY; i++) {
                    long id = blocks * EVERY + i;
                    logger.info("Order placed")
                            .with("order_id", id)
                            .with("amount", id % 10_000 / 100.0)
                            .with("customer", "customer-" + (1000 + i))
                            .fire();
                }
            }
        }
        return blocks;
    }

    private static Map<Figure, Double> filter(Contender contender, Path log, long matches)
            throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = contender.equals(JQ)
                ? List.of("jq", "-c", "select(.customer == \"customer-1500\")", log.toString())
                : List.of(
                        java,
                        "-Xmx64m",
                        "-jar",
                        System.getProperty("runnable.jar"),
                        "view",
                        log.toString(),
                        "--where",
                        "customer=customer-1500");
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        long found = process.inputReader(UTF_8).lines().count();
        if (process.waitFor() != 0 || found != matches) {
            throw new TrialFailedException(contender.name() + " found " + found + " of " + matches
                    + " lines, and ended with status " + process.exitValue());
        }
        return Map.of(Figure.EVENTS_PER_SECOND, matches * EVERY * 1e9 / (System.nanoTime() - start));
    }
}
