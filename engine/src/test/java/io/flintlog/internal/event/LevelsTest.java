package io.flintlog.internal.event;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class LevelsTest {
    @Test
    void theLongestRuleThatCoversAComponentDecides() {
        Random random = new Random(5);
        Supplier<String> names = () -> random.ints(1 + random.nextInt(5), 0, 6)
                .mapToObj(i -> "aAb._-".substring(i, i + 1))
                .collect(Collectors.joining());
        UnaryOperator<String> folded = name -> name.toLowerCase(Locale.ROOT).replaceAll("[_-]", ".");
        Map<String, Integer> model = new HashMap<>();
        Levels levels = new Levels(100);
        for (int step = 0; step < 5000; step++) {
            String rule = names.get();
            if (random.nextInt(3) > 0) {
                levels = levels.without(rule);
                model.remove(folded.apply(rule));
            } else {
                levels = levels.with(rule, step);
                model.put(folded.apply(rule), step);
            }
            String component = names.get();

            assertThat(levels.threshold(component))
                    .as(component)
                    .isEqualTo(model.keySet().stream()
                            .filter(key -> folded.apply(component).startsWith(key)
                                    && (component + ".").charAt(key.length()) == '.')
                            .max(Comparator.comparing(String::length))
                            .map(model::get)
                            .orElse(100));
        }
    }
}
