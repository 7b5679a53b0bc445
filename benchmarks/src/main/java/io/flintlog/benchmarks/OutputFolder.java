package io.flintlog.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** All that one trial wrote: its log file, and any archives beside it. */
record OutputFolder(Path path) {
    /** A prime, so that the sample does not fall into step with bursts or with the event's values. */
    private static final int SAMPLE_EVERY = 997;

    static OutputFolder create() throws IOException {
        return new OutputFolder(Files.createTempDirectory("trial-").toAbsolutePath());
    }

    Path logFile() {
        return path.resolve("trial.log");
    }

    long bytes() throws IOException {
        long bytes = 0;
        for (Path file : files()) {
            bytes += Files.size(file);
        }
        return bytes;
    }

    /** Fails unless there is a line for each event, and a sample with each file's first and last passes the check. */
    void verify(long events, Predicate<String> lineCheck) throws IOException {
        verify(events, 0, lineCheck);
    }

    /** The same, but so many lines may be missing. Returns how many are. */
    long verify(long events, long excused, Predicate<String> lineCheck) throws IOException {
        long lines = 0;
        for (Path file : files()) {
            lines += countAndSample(file, lineCheck);
        }
        if (lines > events || lines < events - excused) {
            throw new TrialFailedException(events + " events were logged, but the output has " + lines + " lines");
        }
        return events - lines;
    }

    void delete() throws IOException {
        try (Stream<Path> tree = Files.walk(path)) {
            for (Path file : tree.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    private static long countAndSample(Path file, Predicate<String> lineCheck) throws IOException {
        long lines = 0;
        String last = null;
        try (InputStream stored = Files.newInputStream(file);
                InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(stored, 1 << 16) : stored;
                BufferedReader reader = new BufferedReader(new InputStreamReader(in, UTF_8), 1 << 16)) {
            for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                if (line.startsWith("#")) {
                    // A header of the W3C formats.
                    continue;
                }
                if (lines++ % SAMPLE_EVERY == 0) {
                    check(line, lineCheck);
                }
                last = line;
            }
        }
        if (last != null) {
            check(last, lineCheck);
        }
        return lines;
    }

    private static void check(String line, Predicate<String> lineCheck) {
        if (!lineCheck.test(line)) {
            throw new TrialFailedException("this line does not hold the event: " + line);
        }
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(path)) {
            return files.filter(Files::isRegularFile).toList();
        }
    }
}
