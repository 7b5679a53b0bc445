package io.flintlog.benchmarks;

import io.flintlog.benchmarks.trial.Figure;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** What each option costs or gains, against the default settings. */
record OptionsSuite(Rows rows) implements Suite {
    private static final Contender PLAIN = Contender.of("default", Library.FLINTLOG);
    private static final Contender LANES = Contender.of("`queue.lanes=4`", Library.FLINTLOG, "queue.lanes=4");
    private static final List<Option> OPTIONS = List.of(
            new Option(
                    "location",
                    Contender.of("location from the plugin", Library.FLINTLOG, "event=located")
                            .checking(line ->
                                    JsonLine.holdsOrder(line) && line.contains("\"caller\":\"LocatedDriver.java:"))),
            new Option(
                    "redact-keys",
                    Contender.of(
                            "redaction by four keys",
                            Library.FLINTLOG,
                            "redact.keys=password,token,secret,authorization")),
            new Option(
                    "redact-patterns",
                    Contender.of("redaction by all built-in patterns", Library.FLINTLOG, "redact.patterns=all")),
            new Option("garbage-free", Contender.of("`garbage-free=true`", Library.FLINTLOG, "garbage-free=true")),
            new Option("lanes", LANES));

    private record Option(String row, Contender contender) {}

    OptionsSuite() {
        this(Rows.of(OPTIONS.stream().map(Option::row).toArray(String[]::new)));
    }

    @Override
    public String name() {
        return "options";
    }

    @Override
    public Suite only(List<String> names) {
        return new OptionsSuite(rows.only(names));
    }

    @Override
    public String run(Rounds rounds, Measures measures) throws IOException, InterruptedException {
        List<Contender> chosen = new ArrayList<>(List.of(PLAIN));
        OPTIONS.stream().filter(option -> rows.has(option.row())).forEach(option -> chosen.add(option.contender()));
        Results rates = rounds.run("1 thread", chosen, contender -> measures.throughput(contender, 1));
        Results calls = rounds.run("call cost", chosen, measures::callCost);
        Table table =
                new Table(List.of("Option", "Events/s", "against default", "Call, mean of a burst", "against default"));
        for (Contender contender : chosen) {
            List<String> cells = new ArrayList<>(List.of(contender.name()));
            cells.addAll(cells(rates, contender, Figure.EVENTS_PER_SECOND, Unit.MILLIONS));
            cells.addAll(cells(calls, contender, Figure.CALL_MEAN_NANOS, Unit.FINE_NANOS));
            table.add(cells);
        }
        if (rows.has("lanes")) {
            Results crowded =
                    rounds.run("8 threads", List.of(PLAIN, LANES), contender -> measures.throughput(contender, 8));
            List<String> cells = new ArrayList<>(List.of(LANES.name() + ", 8 threads"));
            cells.addAll(cells(crowded, LANES, Figure.EVENTS_PER_SECOND, Unit.MILLIONS));
            table.add(cells);
        }
        return table.markdown();
    }

    private static List<String> cells(Results results, Contender contender, Figure figure, Unit unit) {
        Spread spread = results.of(contender, figure);
        return List.of(
                unit.show(spread),
                Comparison.times(spread.median() / results.of(PLAIN, figure).median()));
    }
}
