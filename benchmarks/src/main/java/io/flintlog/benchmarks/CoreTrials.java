package io.flintlog.benchmarks;

import io.flintlog.benchmarks.trial.Figure;
import io.flintlog.benchmarks.trial.Shape;
import io.flintlog.benchmarks.trial.Trial;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** The trials of the simple event, which {@code core} and {@code baseline} share. Each adds its rows to a comparison. */
record CoreTrials(Rounds rounds, Measures measures, Comparison comparison) {
    private static final Contender GARBAGE_FREE = Contender.of("garbage-free", Library.FLINTLOG, "garbage-free=true");
    private static final Contender BARE = Contender.of("Bare JVM", Library.BARE);

    void run(Rows rows) throws IOException, InterruptedException {
        if (rows.has("1-thread")) {
            throughput(1, "1 thread");
        }
        if (rows.has("8-threads")) {
            throughput(8, "8 threads");
        }
        if (rows.has("256-threads")) {
            throughput(256, "256 threads");
        }
        if (rows.has("exception")) {
            exception();
        }
        if (rows.has("large")) {
            large();
        }
        if (rows.has("call")) {
            call();
        }
        if (rows.has("steady")) {
            steady();
        }
        if (rows.has("first-line")) {
            firstLine();
        }
    }

    private void throughput(int threads, String title) throws IOException, InterruptedException {
        Results results = rounds.run(title, comparison.all(), contender -> measures.throughput(contender, threads));
        comparison.higherIsBetter("Events/s, " + title, results, Figure.EVENTS_PER_SECOND, Unit.MILLIONS);
        if (threads == 1) {
            comparison
                    .lowerIsBetter("Process CPU per event, " + title, results, Figure.CPU_NANOS, Unit.NANOS)
                    .unranked("Line length", results, Figure.BYTES_PER_LINE, Unit.BYTES);
        } else if (threads > 8) {
            comparison.unranked("Missing from the file, " + title, results, Figure.EVENTS_MISSING, Unit.EVENTS);
        }
    }

    private void exception() throws IOException, InterruptedException {
        Results results = rounds.run(
                "exception",
                comparison.ranked(),
                contender -> measures.throughput(
                        writingStacks(contender).checking(JsonLine::holdsStack), 1, Shape.EXCEPTION));
        comparison.higherIsBetter(
                "Events/s, with an exception of 30 frames", results, Figure.EVENTS_PER_SECOND, Unit.THOUSANDS);
    }

    private static Contender writingStacks(Contender contender) {
        return switch (contender.library()) {
            case LOG4J -> contender.with("template=" + Trial.LOG4J_TEMPLATE_WITH_STACK);
            case LOGBACK -> contender.with("stack=true");
            default -> contender;
        };
    }

    private void large() throws IOException, InterruptedException {
        Results results = rounds.run(
                "large",
                comparison.ranked(),
                contender -> measures.throughput(contender.checking(JsonLine::holdsBasket), 1, Shape.LARGE));
        comparison.higherIsBetter(
                "Events/s, with an object of 4 KB", results, Figure.EVENTS_PER_SECOND, Unit.THOUSANDS);
    }

    private void call() throws IOException, InterruptedException {
        Results calls = rounds.run("call cost", comparison.all(), measures::callCost);
        comparison
                .lowerIsBetter("Call in a burst, median", calls, Figure.CALL_MEDIAN_NANOS, Unit.NANOS)
                .unranked("A bare clock read, timed alike", calls, Figure.CLOCK_NANOS, Unit.NANOS)
                .unranked("The timer's share of both", calls, Figure.TIMER_NANOS, Unit.NANOS)
                .lowerIsBetter("Call in a burst, p99.9", calls, Figure.CALL_P999_NANOS, Unit.NANOS)
                .lowerIsBetter("Disabled call", calls, Figure.DISABLED_NANOS, Unit.FINE_NANOS)
                .unranked("Allocated per disabled call", calls, Figure.DISABLED_BYTES, Unit.FINE_BYTES);
    }

    private void steady() throws IOException, InterruptedException {
        Results steady = rounds.run("steady load", allAnd(GARBAGE_FREE), measures::steadyLoad);
        comparison
                .lowerIsBetter("Call at 100,000/s, p99.9", steady, Figure.STEADY_P999_NANOS, Unit.MICROS)
                .lowerIsBetter("Allocated per event, all threads", steady, Figure.ALL_THREADS_BYTES, Unit.BYTES)
                .subjectOnly(
                        "The same with `garbage-free=true`",
                        steady.of(GARBAGE_FREE, Figure.ALL_THREADS_BYTES),
                        Unit.FINE_BYTES)
                .lowerIsBetter("Idle CPU of its threads, of one core", steady, Figure.IDLE_CPU_PERCENT, Unit.PERCENT);
    }

    private void firstLine() throws IOException, InterruptedException {
        Results starts = new Rounds(3 * rounds.count()).run("first line", allAnd(BARE), measures::firstLine);
        Spread bare = starts.of(BARE, Figure.FIRST_LINE_MILLIS);
        comparison
                .lowerIsBetter(
                        "First line, beyond a bare JVM's",
                        starts.map(millis -> millis - bare.median()),
                        Figure.FIRST_LINE_MILLIS,
                        Unit.MILLIS)
                .reference("A bare JVM's first line", bare, Unit.MILLIS);
    }

    private List<Contender> allAnd(Contender further) {
        return Stream.concat(comparison.all().stream(), Stream.of(further)).toList();
    }
}
