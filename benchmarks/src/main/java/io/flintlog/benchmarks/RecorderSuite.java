package io.flintlog.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.flintlog.benchmarks.trial.Figure;
import io.flintlog.recorder.RecordingReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** The recorder with no sink at work, against JSON to a file. */
final class RecorderSuite implements Suite {
    private static final Contender RECORDER = Contender.of("Recorder", Library.FLINTLOG, "level=off", "recorder.dir=.");
    private static final Contender FILE = Contender.of("json file", Library.FLINTLOG);

    @Override
    public String name() {
        return "recorder";
    }

    @Override
    public String run(Rounds rounds, Measures measures) throws IOException, InterruptedException {
        Results results = rounds.run(
                "recorder",
                List.of(RECORDER, FILE),
                contender ->
                        contender.equals(FILE) ? measures.throughput(contender, 1) : recorded(measures.workload()));
        return new Comparison(RECORDER, List.of(FILE))
                .higherIsBetter("Events/s, 1 thread", results, Figure.EVENTS_PER_SECOND, Unit.MILLIONS)
                .markdown();
    }

    private static Map<Figure, Double> recorded(Workload workload) throws IOException, InterruptedException {
        try (TrialJvm jvm = new TrialJvm(
                RECORDER, TrialJvm.STEADY_STATE_FLAGS, "throughput", workload.warmUpMillis, workload.events, 1)) {
            Map<Figure, Double> figures = jvm.awaitUncheckedFigures();
            long logged = (long) TrialJvm.required(figures, Figure.EVENTS_LOGGED);
            long accounted = accountedFor(jvm.output().path());
            if (accounted != logged) {
                throw new TrialFailedException(logged + " events were logged, but the ring accounts for " + accounted);
            }
            return figures;
        }
    }

    /** The events that read back with their three fields, plus those that the ring has overwritten. */
    private static long accountedFor(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder);
                RecordingReader reader = RecordingReader.open(
                        files.filter(file -> file.toString().endsWith(".flight"))
                                .findFirst()
                                .orElseThrow())) {
            AtomicLong whole = new AtomicLong();
            reader.readAvailable(event -> whole.addAndGet(event.fields().size() == 3 ? 1 : 0));
            return whole.get()
                    + new ObjectMapper()
                            .valueToTree(reader.status())
                            .at("/recorder/overwritten")
                            .asLong();
        }
    }
}
