package io.flintlog.benchmarks;

import java.util.List;

/** The names of a suite's rows that are to run. Figures that come from the same trials share a name. */
record Rows(List<String> all, List<String> chosen) {
    static Rows of(String... names) {
        return new Rows(List.of(names), List.of(names));
    }

    /** Throws {@link IllegalArgumentException} with a message for the user. */
    Rows only(List<String> names) {
        for (String name : names) {
            if (!all.contains(name)) {
                throw new IllegalArgumentException(
                        "no such row: '" + name + "'; the suite has " + String.join(", ", all));
            }
        }
        return new Rows(all, names);
    }

    boolean has(String name) {
        return chosen.contains(name);
    }

    boolean hasAll() {
        return chosen.containsAll(all);
    }
}
