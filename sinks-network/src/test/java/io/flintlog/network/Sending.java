package io.flintlog.network;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.Engine;
import io.flintlog.Flintlog;
import io.flintlog.Logger;
import io.flintlog.SinkStats;
import io.flintlog.internal.config.Blueprint;
import io.flintlog.internal.config.Sources;
import io.flintlog.internal.engine.EngineSetup;
import io.flintlog.spi.Sink;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An engine with one network sink, called {@code net}, and numbered events for it. */
final class Sending {
    /** A request that timed out on a busy machine would be sent twice. */
    private static final String TIMEOUT = "timeout=1m";

    private Sending() {}

    /** The keys are those after {@code sink.net.}. */
    static Flintlog.Builder builder(String type, String... keys) {
        return Recording.patient(Stream.concat(Stream.of("type=" + type, TIMEOUT), Stream.of(keys))
                        .map(key -> "sink.net." + key)
                        .toArray(String[]::new))
                .set("service.name", "shop");
    }

    static Engine engine(String type, String... keys) {
        return builder(type, keys).build();
    }

    static void fire(Engine engine, int from, int to) {
        Logger log = engine.logger("orders");
        for (int n = from; n < to; n++) {
            log.info("event é {}", n).with("n", n).fire();
        }
    }

    static void deliver(Engine engine, int from, int to) {
        fire(engine, from, to);
        assertThat(engine.flush(Duration.ofMinutes(2))).as("%s", engine.stats()).isTrue();
    }

    static SinkStats stats(Engine engine) {
        return engine.stats().sinks().get("net");
    }

    static List<Integer> range(int from, int to) {
        return IntStream.range(from, to).boxed().toList();
    }

    /** Unlike isEqualTo, this does not print a hundred thousand numbers. */
    static void assertNumbers(List<Integer> received, int from, int to) {
        assertThat(received.size()).as("events received").isEqualTo(to - from);
        assertThat(IntStream.range(0, received.size())
                        .filter(i -> received.get(i) != from + i)
                        .findFirst())
                .as("first out of place")
                .isEmpty();
    }

    /** The sink as {@code flintlog check} makes it, with nothing started. */
    static String check(String type, String... keys) throws IOException {
        Blueprint blueprint = new Blueprint();
        blueprint.set("sink.net.type", type);
        Stream.concat(Stream.of(TIMEOUT), Stream.of(keys))
                .forEach(key -> blueprint.set(
                        "sink.net." + key.substring(0, key.indexOf('=')), key.substring(key.indexOf('=') + 1)));
        Sink sink = EngineSetup.read(Sources.builderOnly(blueprint), blueprint)
                .plan()
                .sinks()
                .get(0)
                .sink();
        try {
            return sink.check();
        } finally {
            sink.close();
        }
    }

    /** Logs the numbers from its first argument up to its second, says so once they are flushed, and with a third stays. */
    static final class Application {
        public static void main(String[] args) throws InterruptedException {
            fire(Flintlog.engine(), Integer.parseInt(args[0]), Integer.parseInt(args[1]));
            if (args.length > 2) {
                System.out.println("flushed " + Flintlog.flush(Recording.PATIENCE));
                new CountDownLatch(1).await();
            }
        }

        static Program in(Path folder, String type, List<String> keys, String... arguments) throws IOException {
            Stream<String> options = Stream.concat(Stream.of("type=" + type, TIMEOUT), keys.stream())
                    .map(key -> "-Dflintlog.sink.net." + key);
            return Program.java(
                            folder,
                            Application.class,
                            Stream.concat(options, Stream.of(arguments)).toArray(String[]::new))
                    .patient();
        }
    }
}
