package io.flintlog.benchmarks;

import io.flintlog.benchmarks.trial.Figure;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a call costs in a small heap while the OTLP receiver hangs. A file beside it must get every event. */
final class OutageSuite implements Suite {
    private static final Contender HUNG = Contender.of("Receiver hung", Library.FLINTLOG);
    private static final Contender HEALTHY = Contender.of("healthy", Library.FLINTLOG);

    @Override
    public String name() {
        return "outage";
    }

    @Override
    public String run(Rounds rounds, Measures measures) throws IOException, InterruptedException {
        Results results =
                rounds.run("outage", List.of(HUNG, HEALTHY), contender -> trial(contender, measures.workload()));
        return new Comparison(HUNG, List.of(HEALTHY))
                .lowerIsBetter("Call, median", results, Figure.CALL_MEDIAN_NANOS, Unit.NANOS)
                .lowerIsBetter("Call, p99", results, Figure.CALL_P99_NANOS, Unit.NANOS)
                .lowerIsBetter("Call, p99.9", results, Figure.CALL_P999_NANOS, Unit.NANOS)
                .markdown();
    }

    /** A socket that is listened on and never accepted from takes a connection, and then nothing. */
    private static Map<Figure, Double> trial(Contender contender, Workload workload)
            throws IOException, InterruptedException {
        try (OtlpReceiver healthy = new OtlpReceiver();
                ServerSocket hung = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            String url = contender.equals(HUNG) ? "http://127.0.0.1:" + hung.getLocalPort() : healthy.url();
            Contender aimed = Contender.of(
                    contender.name(), Library.FLINTLOG, "drain=file", "sink.otlp.url=" + url, "shutdown.timeout=1s");
            List<String> flags = Stream.concat(TrialJvm.STEADY_STATE_FLAGS.stream(), Stream.of("-Xms128m", "-Xmx128m"))
                    .toList();
            try (TrialJvm jvm = new TrialJvm(aimed, flags, "call-cost", 2 * workload.warmUpMillis, workload.bursts)) {
                return jvm.awaitFigures();
            }
        }
    }
}
