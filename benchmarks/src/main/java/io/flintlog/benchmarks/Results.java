package io.flintlog.benchmarks;

import io.flintlog.benchmarks.trial.Figure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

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

    /** These results with every value converted. */
    Results map(UnaryOperator<Double> conversion) {
        Results converted = new Results();
        values.forEach((key, rounds) ->
                converted.values.put(key, rounds.stream().map(conversion).toList()));
        return converted;
    }

    /** These results with one contender's figures in the place of another's. */
    Results with(Contender substitute, Contender replaced) {
        Results changed = map(UnaryOperator.identity());
        values.forEach((key, rounds) -> {
            if (key.contender().equals(substitute.name())) {
                changed.values.put(new Key(replaced.name(), key.figure()), rounds);
            }
        });
        return changed;
    }

    Spread of(Contender contender, Figure figure) {
        List<Double> rounds = values.get(new Key(contender.name(), figure));
        if (rounds == null) {
            throw new IllegalArgumentException(figure + " was not measured for " + contender.name());
        }
        return Spread.of(rounds);
    }
}
