package io.flintlog.benchmarks;

import io.flintlog.benchmarks.trial.Figure;
import io.flintlog.benchmarks.trial.Shape;
import java.io.IOException;
import java.util.Map;

/** The trials that a suite can ask for. Each runs in a new JVM, and has its output checked and then deleted. */
record Measures(Workload workload) {
    Map<Figure, Double> throughput(Contender contender, int threads) throws IOException, InterruptedException {
        return throughput(contender, threads, Shape.PLAIN);
    }

    /** The other shapes are ten to twenty times as long, and a tenth as many. */
    Map<Figure, Double> throughput(Contender contender, int threads, Shape shape)
            throws IOException, InterruptedException {
        int events = shape == Shape.PLAIN ? workload.events : workload.events / 10;
        try (TrialJvm jvm = new TrialJvm(
                contender.with("shape=" + shape),
                TrialJvm.STEADY_STATE_FLAGS,
                "throughput",
                workload.warmUpMillis,
                events,
                threads)) {
            Map<Figure, Double> figures = jvm.awaitFigures();
            addBytes(figures, jvm.output().bytes(), (long) TrialJvm.required(figures, Figure.EVENTS_LOGGED));
            return figures;
        }
    }

    /** Adds the figures that follow from so many bytes for so many events. */
    static void addBytes(Map<Figure, Double> figures, long bytes, long events) {
        double bytesPerLine = (double) bytes / events;
        figures.put(Figure.BYTES_WRITTEN, (double) bytes);
        figures.put(Figure.BYTES_PER_LINE, bytesPerLine);
        figures.put(Figure.BYTES_PER_SECOND, bytesPerLine * TrialJvm.required(figures, Figure.EVENTS_PER_SECOND));
    }

    Map<Figure, Double> callCost(Contender contender) throws IOException, InterruptedException {
        try (TrialJvm jvm = new TrialJvm(
                contender, TrialJvm.STEADY_STATE_FLAGS, "call-cost", workload.warmUpMillis, workload.bursts)) {
            return jvm.awaitFigures();
        }
    }

    Map<Figure, Double> steadyLoad(Contender contender) throws IOException, InterruptedException {
        try (TrialJvm jvm = new TrialJvm(
                contender, TrialJvm.STEADY_STATE_FLAGS, "steady-load", workload.warmUpMillis, workload.steadyMillis)) {
            return jvm.awaitFigures();
        }
    }

    Map<Figure, Double> firstLine(Contender contender) throws IOException, InterruptedException {
        try (TrialJvm jvm = new TrialJvm(contender, TrialJvm.FLAGS, "first-line")) {
            double millis = jvm.awaitFirstBytes() / 1e6;
            Map<Figure, Double> figures = jvm.awaitFigures();
            figures.put(Figure.FIRST_LINE_MILLIS, millis);
            return figures;
        }
    }
}
