package io.flintlog.benchmarks;

import io.flintlog.benchmarks.trial.Figure;
import java.io.IOException;
import java.util.List;

/** One SLF4J program on two providers. */
final class Slf4jSuite implements Suite {
    private static final Contender FLINTLOG = Contender.of("Flintlog", Library.FLINTLOG_SLF4J);
    private static final Contender LOGBACK = Contender.of("Logback", Library.LOGBACK);

    @Override
    public String name() {
        return "slf4j";
    }

    @Override
    public String run(Rounds rounds, Measures measures) throws IOException, InterruptedException {
        List<Contender> both = List.of(FLINTLOG, LOGBACK);
        Results fluent =
                rounds.run("key-values", both, contender -> measures.throughput(contender.with("slf4j=fluent"), 1));
        Results classic = rounds.run(
                "arguments",
                both,
                contender -> measures.throughput(
                        contender.with("slf4j=classic").checking(JsonLine::holdsOrderInMessage), 1));
        return new Comparison(FLINTLOG, List.of(LOGBACK))
                .higherIsBetter("Events/s, three key-values", fluent, Figure.EVENTS_PER_SECOND, Unit.MILLIONS)
                .higherIsBetter("Events/s, three `{}` arguments", classic, Figure.EVENTS_PER_SECOND, Unit.MILLIONS)
                .markdown();
    }
}
