package io.flintlog.benchmarks;

import io.flintlog.benchmarks.trial.Figure;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Runs contenders in alternation, each round starting with the next one, so that drift falls on all alike. */
record Rounds(int count) {
    /** One trial of one contender. */
    interface Measure {
        Map<Figure, Double> take(Contender contender) throws IOException, InterruptedException;
    }

    Results run(String title, List<Contender> contenders, Measure measure) throws IOException, InterruptedException {
        Results results = new Results();
        for (int round = 0; round < count; round++) {
            for (int turn = 0; turn < contenders.size(); turn++) {
                Contender contender = contenders.get((round + turn) % contenders.size());
                System.err.printf("%s, round %d of %d, %s:", title, round + 1, count, contender.name());
                try {
                    Map<Figure, Double> figures = measure.take(contender);
                    figures.forEach(Rounds::show);
                    results.add(contender, figures);
                } finally {
                    System.err.println();
                }
            }
        }
        return results;
    }

    private static void show(Figure figure, double value) {
        System.err.printf(Locale.ROOT, " %s=%.0f", figure.name().toLowerCase(Locale.ROOT), value);
    }
}
