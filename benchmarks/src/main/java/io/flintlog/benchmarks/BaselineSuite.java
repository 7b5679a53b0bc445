package io.flintlog.benchmarks;

import io.flintlog.benchmarks.trial.Figure;
import io.flintlog.benchmarks.trial.Shape;
import java.io.IOException;
import java.util.List;

/** The core measures of this checkout beside those of another, to show whether a change has cost speed. */
final class BaselineSuite implements Suite {
    private static final Contender CURRENT = Contender.of("This checkout", Library.FLINTLOG);
    private static final Contender BASELINE = Contender.of("Baseline", Library.BASELINE);
    private static final Contender BARE = Contender.of("Bare JVM", Library.BARE);

    @Override
    public String name() {
        return "baseline";
    }

    @Override
    public String run(Rounds rounds, Measures measures) throws IOException, InterruptedException {
        List<Contender> both = List.of(CURRENT, BASELINE);
        Results one = rounds.run("1 thread", both, contender -> measures.throughput(contender, 1));
        Results eight = rounds.run("8 threads", both, contender -> measures.throughput(contender, 8));
        Results many = rounds.run("256 threads", both, contender -> measures.throughput(contender, 256));
        Results failures = rounds.run(
                "exception",
                both,
                contender -> measures.throughput(contender.checking(JsonLine::holdsStack), 1, Shape.EXCEPTION));
        Results large = rounds.run(
                "large",
                both,
                contender -> measures.throughput(contender.checking(JsonLine::holdsBasket), 1, Shape.LARGE));
        Results calls = rounds.run("call cost", both, measures::callCost);
        Results starts =
                new Rounds(3 * rounds.count()).run("first line", List.of(CURRENT, BASELINE, BARE), measures::firstLine);
        return new Comparison(CURRENT, List.of(BASELINE), List.of())
                .higherIsBetter("Events/s, 1 thread", one, Figure.EVENTS_PER_SECOND, Unit.MILLIONS)
                .higherIsBetter("Events/s, 8 threads", eight, Figure.EVENTS_PER_SECOND, Unit.MILLIONS)
                .higherIsBetter("Events/s, 256 threads", many, Figure.EVENTS_PER_SECOND, Unit.MILLIONS)
                .higherIsBetter("Events/s, with an exception", failures, Figure.EVENTS_PER_SECOND, Unit.THOUSANDS)
                .higherIsBetter("Events/s, with an object of 4 KB", large, Figure.EVENTS_PER_SECOND, Unit.THOUSANDS)
                .lowerIsBetter("Process CPU per event, 1 thread", one, Figure.CPU_NANOS, Unit.NANOS)
                .lowerIsBetter("Call in a burst, median", calls, Figure.CALL_MEDIAN_NANOS, Unit.NANOS)
                .lowerIsBetter("Disabled call", calls, Figure.DISABLED_NANOS, Unit.FINE_NANOS)
                .lowerIsBetter(
                        "First line, beyond a bare JVM's",
                        starts.less(starts.of(BARE, Figure.FIRST_LINE_MILLIS).median()),
                        Figure.FIRST_LINE_MILLIS,
                        Unit.MILLIS)
                .markdown();
    }
}
