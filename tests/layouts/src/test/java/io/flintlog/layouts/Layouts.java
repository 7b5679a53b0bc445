package io.flintlog.layouts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.flintlog.Engine;
import io.flintlog.Flintlog;
import io.flintlog.Level;
import io.flintlog.internal.caller.OpenEvent;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StrictJson;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sends events through a real engine, and compares what it writes with another library. */
final class Layouts {
    private static final int SINKS_PER_ENGINE = 25;

    private Layouts() {}

    /** The settings are written as {@code key=value}. Those that start with {@code sink.*.} are for every sink. */
    static String written(String pattern, Sample sample, String... settings) {
        return written(List.of(pattern), List.of(sample), settings).get(0);
    }

    /** All that each pattern gives. */
    static List<String> written(List<String> patterns, List<Sample> samples, String... settings) {
        Flintlog.Builder builder = Recording.patient(Stream.of(settings)
                        .flatMap(setting -> IntStream.range(0, patterns.size())
                                .mapToObj(i -> setting.replace("sink.*.", "sink.s" + i + ".")))
                        .toArray(String[]::new))
                .level(Level.TRACE);
        List<ByteArrayOutputStream> streams = new ArrayList<>();
        for (String pattern : patterns) {
            String name = "s" + streams.size();
            ByteArrayOutputStream stream = new ByteArrayOutputStream();
            streams.add(stream);
            builder.sink(name, stream).set("sink." + name + ".pattern", pattern);
        }
        try (Engine engine = builder.build()) {
            samples.forEach(sample -> fire(engine, sample));
        }
        return streams.stream()
                .map(stream -> StrictJson.decode(stream.toByteArray()))
                .toList();
    }

    static void fire(Engine engine, Sample sample) {
        OpenEvent event = (OpenEvent) engine.logger(sample.logger())
                .at(sample.level(), sample.template(), sample.arguments().toArray());
        sample.keyValues().forEach(event::addField);
        if (!sample.markers().isEmpty()) {
            event.addMarkers(sample.markers());
        }
        var unused = event.relayedContext(sample.mdc());
        event.relayedFrom(sample.thread(), sample.caller())
                .time(sample.time())
                .cause(sample.error())
                .fire();
    }

    static void assertSame(
            BiFunction<String, List<Sample>, List<String>> oracle,
            List<String> patterns,
            List<Sample> samples,
            String... settings) {
        for (int from = 0; from < patterns.size(); from += SINKS_PER_ENGINE) {
            List<String> some = patterns.subList(from, Math.min(patterns.size(), from + SINKS_PER_ENGINE));
            List<String> texts = written(some, samples, settings);
            for (int i = 0; i < some.size(); i++) {
                assertRecords(
                        some.get(i),
                        oracle.apply(some.get(i), samples),
                        texts.get(i).replace('\uFFFD', '?'));
            }
        }
    }

    private static void assertRecords(String pattern, List<String> records, String actual) {
        int at = 0;
        for (String record : records) {
            // An appender encodes each record by itself. Half a surrogate pair is ?, but U+FFFD in Log4j's XML.
            String expected = new String(record.getBytes(UTF_8), UTF_8).replace('\uFFFD', '?');
            int end = Math.min(actual.length(), at + expected.length());
            assertEquals(expected, actual.substring(at, end), pattern);
            at = end;
        }
        assertEquals("", actual.substring(at), pattern);
    }
}
