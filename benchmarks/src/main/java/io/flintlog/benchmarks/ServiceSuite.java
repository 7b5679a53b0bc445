package io.flintlog.benchmarks;

import io.flintlog.benchmarks.trial.Figure;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Flintlog beside Log4j 2 and Logback on a seeded mix of what a service logs. It also draws a chart. */
record ServiceSuite(Rows rows) implements Suite {
    private static final Contender FLINTLOG = Contender.of("Flintlog", Library.FLINTLOG_SLF4J);
    private static final Contender FLUENT = Contender.of("Flintlog, fluent", Library.FLINTLOG);
    private static final Contender SCALED = Contender.of("Flintlog, ten times", Library.FLINTLOG_SLF4J, "scale=10");
    private static final Contender LOG4J = Contender.of("Log4j 2", Library.LOG4J_SLF4J);
    private static final Contender LOGBACK = Contender.of("Logback", Library.LOGBACK);
    private static final Contender NO_LOGGER = Contender.of("No logger", Library.BARE);
    private static final Contender BARE_WRITE = Contender.of("Bare write", Library.BARE);

    ServiceSuite() {
        this(Rows.of("json", "fluent", "scale", "pattern", "flush", "otlp", "boot"));
    }

    @Override
    public String name() {
        return "service";
    }

    @Override
    public Suite only(List<String> names) {
        return new ServiceSuite(rows.only(names));
    }

    @Override
    public String run(Rounds rounds, Measures measures) throws IOException, InterruptedException {
        ServiceMeasures trials = new ServiceMeasures(measures.workload());
        Comparison comparison = new Comparison(FLINTLOG, List.of(LOG4J, LOGBACK));
        String limits = "";
        if (rows.has("json") || rows.has("fluent") || rows.has("scale")) {
            Results results = rounds.run("json", jsonContenders(), contender -> jsonTrial(trials, contender));
            compareJson(results, comparison);
            limits = "\n" + limits(results);
        }
        if (rows.has("pattern")) {
            pattern(rounds, trials, comparison);
        }
        if (rows.has("flush")) {
            flush(rounds, trials, comparison);
        }
        if (rows.has("otlp")) {
            otlp(rounds, trials, comparison);
        }
        if (rows.has("boot")) {
            boot(rounds, trials, comparison);
        }
        if (rows.hasAll()) {
            Chart.write(
                    name(), "How many times better Flintlog is than the better peer on a service's mix", comparison);
        }
        return (comparison.advantages().isEmpty() ? "" : comparison.markdown()) + limits;
    }

    /** They share their rounds, since all are compared with the same trials. The bare write must follow Flintlog. */
    private List<Contender> jsonContenders() {
        List<Contender> contenders = new ArrayList<>();
        if (rows.has("json") || rows.has("scale")) {
            contenders.add(FLINTLOG);
        }
        if (rows.has("scale")) {
            contenders.add(SCALED);
        }
        if (rows.has("fluent")) {
            contenders.add(FLUENT);
        }
        if (rows.has("json") || rows.has("fluent")) {
            contenders.addAll(List.of(BARE_WRITE, LOG4J, LOGBACK, NO_LOGGER));
        }
        return contenders;
    }

    private static Map<Figure, Double> jsonTrial(ServiceMeasures trials, Contender contender)
            throws IOException, InterruptedException {
        if (contender.equals(BARE_WRITE)) {
            return trials.bareWrite(contender);
        }
        return contender.equals(NO_LOGGER) ? trials.unwritten(contender) : trials.json(contender);
    }

    private void compareJson(Results results, Comparison comparison) {
        if (rows.has("json")) {
            compareApi("SLF4J", results, comparison);
        }
        if (rows.has("fluent")) {
            compareApi("fluent API", results.with(FLUENT, FLINTLOG), comparison);
        }
    }

    private static void compareApi(String api, Results results, Comparison comparison) {
        comparison
                .higherIsBetter("Events/s, JSON, " + api, results, Figure.EVENTS_PER_SECOND, Unit.MILLIONS)
                .lowerIsBetter("Callers' CPU per event, " + api, results, Figure.CALLER_CPU_NANOS, Unit.NANOS)
                .lowerIsBetter("Process CPU per event, " + api, results, Figure.CPU_NANOS, Unit.NANOS)
                .unranked("Bytes per event, " + api, results, Figure.BYTES_PER_LINE, Unit.BYTES);
    }

    private String limits(Results results) {
        Table table = new Table(List.of("Measure", "Figure", "Ratio"));
        if (results.has(NO_LOGGER, Figure.EVENTS_PER_SECOND)) {
            table.add(List.of(
                    "Events/s with a logger that does nothing",
                    Unit.MILLIONS.show(results.of(NO_LOGGER, Figure.EVENTS_PER_SECOND))));
            table.add(List.of(
                    "Its callers' CPU per event", Unit.NANOS.show(results.of(NO_LOGGER, Figure.CALLER_CPU_NANOS))));
            table.add(List.of(
                    "Bytes/s of a bare write", Unit.MEGABYTES.show(results.of(BARE_WRITE, Figure.BYTES_PER_SECOND))));
        }
        if (rows.has("json")) {
            table.add(shareOfBareWrite("Flintlog's bytes/s, SLF4J", results, FLINTLOG));
        }
        if (rows.has("fluent")) {
            table.add(shareOfBareWrite("Flintlog's bytes/s, fluent API", results, FLUENT));
        }
        if (rows.has("scale")) {
            Spread scaled = results.of(SCALED, Figure.EVENTS_PER_SECOND);
            double usual = results.of(FLINTLOG, Figure.EVENTS_PER_SECOND).median();
            table.add(List.of(
                    "Events/s with ten times the statements, loggers and MDC values",
                    Unit.MILLIONS.show(scaled),
                    Comparison.times(scaled.median() / usual) + " the usual mix"));
        }
        return table.markdown();
    }

    private static List<String> shareOfBareWrite(String label, Results results, Contender contender) {
        Spread rate = results.of(contender, Figure.BYTES_PER_SECOND);
        double bare = results.of(BARE_WRITE, Figure.BYTES_PER_SECOND).median();
        return List.of(
                label,
                Unit.MEGABYTES.show(rate),
                String.format(Locale.ROOT, "%.0f%% of the bare write", 100 * rate.median() / bare));
    }

    private static void pattern(Rounds rounds, ServiceMeasures trials, Comparison comparison)
            throws IOException, InterruptedException {
        Results results = rounds.run(
                "pattern",
                List.of(
                        FLINTLOG.with("format=pattern").with("pattern=" + BootPattern.LOGBACK),
                        LOG4J.with("pattern=" + BootPattern.LOG4J),
                        LOGBACK.with("pattern=" + BootPattern.LOGBACK)),
                trials::text);
        comparison
                .higherIsBetter("Events/s, Spring Boot's pattern", results, Figure.EVENTS_PER_SECOND, Unit.MILLIONS)
                .unranked("Bytes per event, Spring Boot's pattern", results, Figure.BYTES_PER_LINE, Unit.BYTES);
    }

    private static void flush(Rounds rounds, ServiceMeasures trials, Comparison comparison)
            throws IOException, InterruptedException {
        Results results =
                rounds.run("flush", List.of(FLINTLOG.with("flush.on=all"), LOGBACK.with("sync=true")), trials::json);
        comparison.higherIsBetter(
                "Events/s, each written before its call returns", results, Figure.EVENTS_PER_SECOND, Unit.THOUSANDS);
    }

    private static void otlp(Rounds rounds, ServiceMeasures trials, Comparison comparison)
            throws IOException, InterruptedException {
        Contender sdk = Contender.of(LOGBACK.name(), Library.OTEL_LOGBACK);
        Results results = rounds.run("otlp", List.of(FLINTLOG, sdk), trials::otlp);
        comparison.higherIsBetter(
                "Events/s, OTLP (Logback: OpenTelemetry SDK)", results, Figure.EVENTS_PER_SECOND, Unit.MILLIONS);
    }

    private static void boot(Rounds rounds, ServiceMeasures trials, Comparison comparison)
            throws IOException, InterruptedException {
        Contender off = Contender.of(NO_LOGGER.name(), Library.BOOT_BARE);
        Results results = rounds.run(
                "boot",
                List.of(
                        off,
                        Contender.of(FLINTLOG.name(), Library.BOOT_FLINTLOG),
                        Contender.of(LOGBACK.name(), Library.BOOT_LOGBACK)),
                trials::webService);
        Spread unlogged = results.of(off, Figure.REQUESTS_PER_SECOND);
        comparison
                .unranked("Requests/s, Spring Boot service", results, Figure.REQUESTS_PER_SECOND, Unit.THOUSANDS)
                .reference("The same with logging off", unlogged, Unit.THOUSANDS)
                .lowerIsBetter(
                        "Requests/s lost to logging",
                        results.map(rate -> 100 * (1 - rate / unlogged.median())),
                        Figure.REQUESTS_PER_SECOND,
                        Unit.WHOLE_PERCENT);
    }
}
