package io.flintlog.benchmarks;

import io.flintlog.benchmarks.trial.Figure;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Ten times the input, one dimension at a time. No ratio should be above ten. */
final class ScalingSuite implements Suite {
    private static final List<String> DIMENSIONS =
            List.of("events", "fields", "characters of text", "components with a level");

    @Override
    public String name() {
        return "scaling";
    }

    @Override
    public String run(Rounds rounds, Measures measures) throws IOException, InterruptedException {
        Contender usual = Contender.of("usual", Library.FLINTLOG);
        List<Contender> all = new ArrayList<>(List.of(usual));
        DIMENSIONS.forEach(dimension -> all.add(Contender.of(dimension, Library.FLINTLOG)));
        int[] sizes = {measures.workload().events / 10, 10, 256, 100};
        Results results = rounds.run("scaling", all, contender -> {
            int[] arguments = IntStream.concat(IntStream.of(measures.workload().warmUpMillis), IntStream.of(sizes))
                    .toArray();
            if (!contender.equals(usual)) {
                arguments[all.indexOf(contender)] *= 10;
            }
            try (TrialJvm jvm = new TrialJvm(contender, TrialJvm.STEADY_STATE_FLAGS, "scaling", arguments)) {
                return jvm.awaitFigures();
            }
        });
        Table table = new Table(List.of("Ten times the", "Time", "Allocated", "Heap kept"));
        for (int i = 0; i < sizes.length; i++) {
            List<String> cells =
                    new ArrayList<>(List.of(String.format(Locale.ROOT, "%,d %s", sizes[i], DIMENSIONS.get(i))));
            for (Figure figure : List.of(Figure.MILLIS, Figure.ALL_THREADS_BYTES, Figure.RETAINED_BYTES)) {
                cells.add(Comparison.times(results.of(all.get(i + 1), figure).median()
                        / results.of(usual, figure).median()));
            }
            table.add(cells);
        }
        return table.markdown();
    }
}
