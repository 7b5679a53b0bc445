package io.flintlog.benchmarks;

import io.flintlog.benchmarks.trial.Figure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The figures of every round of one measure. */
final class Results {
    private record Key(String contender, Figure figure) {}

    private final Map<Key, List<Double>> values = new HashMap<>();

    void add(Contender contender, Map<Figure, Double> figures) {
        figures.forEach(
                (figure, value) -> values.computeIfAbsent(new Key(contender.name(), figure), key -> new ArrayList<>())
                        .add(value));
    }

    boolean has(Contender contender, Figure figure) {
        return values.containsKey(new Key(contender.name(), figure));
    }

    /** These results with a base line taken from every value. */
    Results less(double base) {
        Results rest = new Results();
        values.forEach((key, rounds) ->
                rest.values.put(key, rounds.stream().map(value -> value - base).toList()));
        return rest;
    }

    Spread of(Contender contender, Figure figure) {
        List<Double> rounds = values.get(new Key(contender.name(), figure));
        if (rounds == null) {
            throw new IllegalArgumentException(figure + " was not measured for " + contender.name());
        }
        return Spread.of(rounds);
    }
}
