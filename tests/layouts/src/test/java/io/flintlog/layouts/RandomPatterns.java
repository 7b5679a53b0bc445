package io.flintlog.layouts;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Seeded random patterns, built from words and from groups that hold other patterns. */
final class RandomPatterns {
    private final Random random;
    private final List<String> literals;
    private final List<String> words;
    private final List<String> groups;

    /** Words and groups have no leading %. In a group, @ stands for the pattern inside; in any, # for a small number. */
    RandomPatterns(long seed, List<String> literals, List<String> words, List<String> groups) {
        this.random = new Random(seed);
        this.literals = literals;
        this.words = words;
        this.groups = groups;
    }

    /** Each starts with <, and none ends in a space, since a configuration's values are trimmed. */
    List<String> take(int count) {
        return Stream.generate(() -> "<" + sequence(2) + (random.nextBoolean() ? "|%n" : ">"))
                .limit(count)
                .toList();
    }

    private String sequence(int depth) {
        StringBuilder pattern = new StringBuilder();
        for (int i = 1 + random.nextInt(4); i > 0; i--) {
            String word = pick(depth > 0 && random.nextInt(3) == 0 ? groups : words)
                    .replace("#", Integer.toString(random.nextInt(random.nextBoolean() ? 4 : 45)));
            pattern.append('%')
                    .append(width())
                    .append(word.contains("@") ? word.replace("@", sequence(depth - 1)) : word);
            // Logback reads a % after a ) as text, and then fails at a parenthesis that follows.
            pattern.append(word.endsWith(")") ? " " : pick(literals));
        }
        return pattern.toString();
    }

    private String width() {
        String min = pick(List.of("", "-", "0")) + (1 + random.nextInt(30));
        String max = pick(List.of(".", ".-")) + random.nextInt(30);
        return pick(List.of("", "", "", min, max, min + max));
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
