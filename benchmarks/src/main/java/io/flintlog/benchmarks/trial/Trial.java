package io.flintlog.benchmarks.trial;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The entry point of a measured JVM. It stays clear of lambdas and streams, whose start-up would be added to every
 * contender's time to the first line.
 */
public final class Trial {
    private static final String USAGE = """
            usage: Trial flintlog|log4j|logback|otel|bare FILE [key=value...] MEASURE
            where MEASURE is one of
              throughput WARM_UP_MILLIS EVENTS THREADS
              call-cost WARM_UP_MILLIS BURSTS
              first-line""";

    private Trial() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Map<String, String> settings = new LinkedHashMap<>();
        int at = 2;
        for (; at < args.length && args[at].contains("="); at++) {
            String[] setting = args[at].split("=", 2);
            settings.put(setting[0], setting[1]);
        }
        String measure = word(args, at);
        Driver driver = open(args[0], Path.of(args[1]), settings);
        switch (measure) {
            case "throughput" ->
                new Throughput(driver, number(args, at + 3)).measure(number(args, at + 1), number(args, at + 2));
            case "call-cost" -> new CallCost(driver).measure(number(args, at + 1), number(args, at + 2));
            case "first-line" -> logOnce(driver);
            default -> throw new IllegalArgumentException(USAGE);
        }
    }

    private static Driver open(String library, Path file, Map<String, String> settings) throws IOException {
        return switch (library) {
            case "flintlog" -> flintlog(file, settings);
            case "otel" -> new OtelDriver(settings);
            case "log4j" -> new Log4jDriver(file, settings);
            case "logback" -> new LogbackDriver(file);
            case "bare" -> new BareDriver(file);
            default -> throw new IllegalArgumentException(USAGE);
        };
    }

    /** Two of the settings are the harness's own, and choose a driver. */
    private static Driver flintlog(Path file, Map<String, String> settings) {
        if (settings.remove("event", "request")) {
            return new RequestDriver(file, settings);
        }
        return settings.remove("drain", "file")
                ? new FileDrainedDriver(file, settings)
                : new FlintlogDriver(file, settings);
    }

    private static void logOnce(Driver driver) throws IOException {
        driver.info(Order.FIRST_ID, Order.amount(Order.FIRST_ID), Order.customer(Order.FIRST_ID));
        driver.close();
        Figure.EVENTS_LOGGED.report(1);
    }

    private static int number(String[] args, int index) {
        return Integer.parseInt(word(args, index));
    }

    private static String word(String[] args, int index) {
        if (index >= args.length) {
            throw new IllegalArgumentException(USAGE);
        }
        return args[index];
    }
}
