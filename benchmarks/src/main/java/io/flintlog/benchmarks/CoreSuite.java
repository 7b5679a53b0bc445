package io.flintlog.benchmarks;

import io.flintlog.benchmarks.trial.Figure;
import java.io.IOException;
import java.util.List;

/** Flintlog beside Log4j 2 and Logback, each writing JSON lines to a file. */
final class CoreSuite implements Suite {
    private static final Contender FLINTLOG = Contender.of("Flintlog", Library.FLINTLOG);
    private static final Contender LOG4J = Contender.of("Log4j 2", Library.LOG4J);
    private static final Contender LOGBACK = Contender.of("Logback", Library.LOGBACK);
    private static final Contender BARE = Contender.of("Bare JVM", Library.BARE);

    @Override
    public String name() {
        return "core";
    }

    @Override
    public String run(Rounds rounds, Measures measures) throws IOException, InterruptedException {
        List<Contender> all = List.of(FLINTLOG, LOG4J, LOGBACK);
        Results one = rounds.run("1 thread", all, contender -> measures.throughput(contender, 1));
        Results eight = rounds.run("8 threads", all, contender -> measures.throughput(contender, 8));
        Results calls = rounds.run("call cost", all, measures::callCost);
        Results starts = rounds.run("first line", List.of(FLINTLOG, LOG4J, LOGBACK, BARE), measures::firstLine);

        return new Comparison(FLINTLOG, List.of(LOG4J, LOGBACK))
                .higherIsBetter("Events/s, 1 thread", one, Figure.EVENTS_PER_SECOND, Unit.MILLIONS)
                .higherIsBetter("Events/s, 8 threads", eight, Figure.EVENTS_PER_SECOND, Unit.MILLIONS)
                .lowerIsBetter("Call, median", calls, Figure.CALL_MEDIAN_NANOS, Unit.NANOS)
                .lowerIsBetter("Call, p99", calls, Figure.CALL_P99_NANOS, Unit.NANOS)
                .lowerIsBetter("Call, p99.9", calls, Figure.CALL_P999_NANOS, Unit.NANOS)
                .unranked("Timer's share of each call", calls, Figure.TIMER_NANOS, Unit.NANOS)
                .lowerIsBetter("Allocated per call", calls, Figure.CALL_BYTES, Unit.BYTES)
                .unranked("Disabled call", calls, Figure.DISABLED_NANOS, Unit.FINE_NANOS)
                .unranked("Allocated per disabled call", calls, Figure.DISABLED_BYTES, Unit.FINE_BYTES)
                .lowerIsBetter("Time to first line", starts, Figure.FIRST_LINE_MILLIS, Unit.MILLIS)
                .reference("The same for a bare JVM", starts.of(BARE, Figure.FIRST_LINE_MILLIS), Unit.MILLIS)
                .unranked("Line length", one, Figure.BYTES_PER_LINE, Unit.BYTES)
                .markdown();
    }
}
