package io.flintlog.benchmarks;

import java.io.IOException;
import java.util.List;

/** Flintlog beside Log4j 2, Logback and tinylog, each writing JSON lines to a file. It also draws a chart. */
record CoreSuite(Rows rows) implements Suite {
    private static final Contender FLINTLOG = Contender.of("Flintlog", Library.FLINTLOG);
    private static final Contender LOG4J = Contender.of("Log4j 2", Library.LOG4J);
    private static final Contender LOGBACK = Contender.of("Logback", Library.LOGBACK);
    private static final Contender TINYLOG =
            new Contender("tinylog", Library.TINYLOG, List.of(), JsonLine::holdsOrderAsText);

    CoreSuite() {
        this(Rows.of("1-thread", "8-threads", "256-threads", "exception", "large", "call", "steady", "first-line"));
    }

    @Override
    public String name() {
        return "core";
    }

    @Override
    public Suite only(List<String> names) {
        return new CoreSuite(rows.only(names));
    }

    @Override
    public String run(Rounds rounds, Measures measures) throws IOException, InterruptedException {
        Comparison comparison = new Comparison(FLINTLOG, List.of(LOG4J, LOGBACK), List.of(TINYLOG));
        new CoreTrials(rounds, measures, comparison).run(rows);
        if (rows.hasAll()) {
            Chart.write(name(), "How many times better Flintlog is than the better of Log4j 2 and Logback", comparison);
        }
        return comparison.markdown();
    }
}
