package io.flintlog.benchmarks;

import io.flintlog.benchmarks.trial.Figure;
import java.io.IOException;
import java.util.List;

/** What rolling by size costs, against one growing file. */
final class RotationSuite implements Suite {
    private static final Contender ROLLED =
            Contender.of("Rolled at 10 MB", Library.FLINTLOG, "sink.file.rotate.size=10MB");
    private static final Contender ONE_FILE = Contender.of("one file", Library.FLINTLOG);

    @Override
    public String name() {
        return "rotation";
    }

    @Override
    public String run(Rounds rounds, Measures measures) throws IOException, InterruptedException {
        // The difference sought is smaller than the spread between trials, so it takes more of them.
        Results results = new Rounds(3 * rounds.count())
                .run("rotation", List.of(ROLLED, ONE_FILE), contender -> measures.throughput(contender, 1));
        return new Comparison(ROLLED, List.of(ONE_FILE))
                .higherIsBetter("Events/s, 1 thread", results, Figure.EVENTS_PER_SECOND, Unit.MILLIONS)
                .markdown();
    }
}
