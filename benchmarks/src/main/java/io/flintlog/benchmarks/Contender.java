package io.flintlog.benchmarks;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A library with its settings.
 *
 * @param settings as {@code key=value}: any configuration key for Flintlog, {@code template=<URI>} for Log4j
 * @param lineCheck whether a line of the output holds the event
 */
record Contender(String name, Library library, List<String> settings, Predicate<String> lineCheck) {
    /** A contender that writes JSON. */
    static Contender of(String name, Library library, String... settings) {
        return new Contender(name, library, List.of(settings), JsonLine::holdsOrder);
    }

    Contender with(String setting) {
        return new Contender(
                name,
                library,
                Stream.concat(settings.stream(), Stream.of(setting)).toList(),
                lineCheck);
    }

    String setting(String key, String otherwise) {
        return settings.stream()
                .filter(setting -> setting.startsWith(key + "="))
                .map(setting -> setting.substring(key.length() + 1))
                .findFirst()
                .orElse(otherwise);
    }

    Contender checking(Predicate<String> check) {
        return new Contender(name, library, settings, check);
    }
}
