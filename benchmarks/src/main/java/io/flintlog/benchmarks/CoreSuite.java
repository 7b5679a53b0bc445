package io.flintlog.benchmarks;

import io.flintlog.benchmarks.trial.Figure;
import io.flintlog.benchmarks.trial.Shape;
import io.flintlog.benchmarks.trial.Trial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Flintlog beside Log4j 2, Logback and tinylog, each writing JSON lines to a file. It also draws a chart. */
final class CoreSuite implements Suite {
    private static final Contender FLINTLOG = Contender.of("Flintlog", Library.FLINTLOG);
    private static final Contender GARBAGE_FREE = Contender.of("garbage-free", Library.FLINTLOG, "garbage-free=true");
    private static final Contender LOG4J = Contender.of("Log4j 2", Library.LOG4J);
    private static final Contender LOGBACK = Contender.of("Logback", Library.LOGBACK);
    private static final Contender TINYLOG =
            new Contender("tinylog", Library.TINYLOG, List.of(), JsonLine::holdsOrderAsText);
    private static final Contender BARE = Contender.of("Bare JVM", Library.BARE);

    @Override
    public String name() {
        return "core";
    }

    @Override
    public String run(Rounds rounds, Measures measures) throws IOException, InterruptedException {
        List<Contender> all = List.of(FLINTLOG, LOG4J, LOGBACK, TINYLOG);
        Results one = rounds.run("1 thread", all, contender -> measures.throughput(contender, 1));
        Results eight = rounds.run("8 threads", all, contender -> measures.throughput(contender, 8));
        Results many = rounds.run("256 threads", all, contender -> measures.throughput(contender, 256));
        Results failures = rounds.run(
                "exception",
                List.of(
                        FLINTLOG.checking(JsonLine::holdsStack),
                        LOG4J.with("template=" + Trial.LOG4J_TEMPLATE_WITH_STACK)
                                .checking(JsonLine::holdsStack),
                        LOGBACK.with("stack=true").checking(JsonLine::holdsStack)),
                contender -> measures.throughput(contender, 1, Shape.EXCEPTION));
        Results large = rounds.run(
                "large",
                Stream.of(FLINTLOG, LOG4J, LOGBACK)
                        .map(contender -> contender.checking(JsonLine::holdsBasket))
                        .toList(),
                contender -> measures.throughput(contender, 1, Shape.LARGE));
        Results calls = rounds.run("call cost", all, measures::callCost);
        Results steady = rounds.run(
                "steady load", List.of(FLINTLOG, GARBAGE_FREE, LOG4J, LOGBACK, TINYLOG), measures::steadyLoad);
        Results starts = new Rounds(3 * rounds.count())
                .run("first line", List.of(FLINTLOG, LOG4J, LOGBACK, TINYLOG, BARE), measures::firstLine);
        Spread bare = starts.of(BARE, Figure.FIRST_LINE_MILLIS);

        Comparison comparison = new Comparison(FLINTLOG, List.of(LOG4J, LOGBACK), List.of(TINYLOG))
                .higherIsBetter("Events/s, 1 thread", one, Figure.EVENTS_PER_SECOND, Unit.MILLIONS)
                .higherIsBetter("Events/s, 8 threads", eight, Figure.EVENTS_PER_SECOND, Unit.MILLIONS)
                .higherIsBetter("Events/s, 256 threads", many, Figure.EVENTS_PER_SECOND, Unit.MILLIONS)
                .unranked("Missing from the file, 256 threads", many, Figure.EVENTS_MISSING, Unit.EVENTS)
                .higherIsBetter(
                        "Events/s, with an exception of 30 frames", failures, Figure.EVENTS_PER_SECOND, Unit.THOUSANDS)
                .higherIsBetter("Events/s, with an object of 4 KB", large, Figure.EVENTS_PER_SECOND, Unit.THOUSANDS)
                .lowerIsBetter("Process CPU per event, 1 thread", one, Figure.CPU_NANOS, Unit.NANOS)
                .lowerIsBetter("Call in a burst, median", calls, Figure.CALL_MEDIAN_NANOS, Unit.NANOS)
                .unranked("A bare clock read, timed alike", calls, Figure.CLOCK_NANOS, Unit.NANOS)
                .unranked("The timer's share of both", calls, Figure.TIMER_NANOS, Unit.NANOS)
                .lowerIsBetter("Call in a burst, p99.9", calls, Figure.CALL_P999_NANOS, Unit.NANOS)
                .lowerIsBetter("Call at 100,000/s, p99.9", steady, Figure.STEADY_P999_NANOS, Unit.MICROS)
                .lowerIsBetter("Disabled call", calls, Figure.DISABLED_NANOS, Unit.FINE_NANOS)
                .unranked("Allocated per disabled call", calls, Figure.DISABLED_BYTES, Unit.FINE_BYTES)
                .lowerIsBetter("Allocated per event, all threads", steady, Figure.ALL_THREADS_BYTES, Unit.BYTES)
                .subjectOnly(
                        "The same with `garbage-free=true`",
                        steady.of(GARBAGE_FREE, Figure.ALL_THREADS_BYTES),
                        Unit.FINE_BYTES)
                .lowerIsBetter(
                        "First line, beyond a bare JVM's",
                        starts.less(bare.median()),
                        Figure.FIRST_LINE_MILLIS,
                        Unit.MILLIS)
                .reference("A bare JVM's first line", bare, Unit.MILLIS)
                .lowerIsBetter("Idle CPU of its threads, of one core", steady, Figure.IDLE_CPU_PERCENT, Unit.PERCENT)
                .unranked("Line length", one, Figure.BYTES_PER_LINE, Unit.BYTES);

        int java = Runtime.version().feature();
        Path chart = Path.of(System.getProperty("java.io.tmpdir"), "core-java" + java + ".svg");
        Files.writeString(
                chart,
                Chart.svg(
                        "How many times better Flintlog is than the better of Log4j 2 and Logback, on Java " + java,
                        comparison.advantages()));
        System.err.println("The chart is in " + chart);
        return comparison.markdown();
    }
}
