package io.flintlog.benchmarks;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** The command line. */
record Options(List<Suite> suites, int rounds, Workload workload) {
    /** Throws {@link IllegalArgumentException} with a message for the user. */
    static Options parse(List<String> args, List<Suite> known) {
        List<Suite> suites = new ArrayList<>();
        Workload workload = Workload.FULL;
        Integer rounds = null;
        for (Iterator<String> words = args.iterator(); words.hasNext(); ) {
            String word = words.next();
            switch (word) {
                case "--quick" -> workload = Workload.QUICK;
                case "--rounds" -> rounds = rounds(words.hasNext() ? words.next() : "");
                default -> suites.add(suite(word, known));
            }
        }
        return new Options(
                suites.isEmpty()
                        ? known.stream()
                                .filter(suite -> !(suite instanceof BaselineSuite))
                                .toList()
                        : suites,
                rounds == null ? workload.rounds : rounds,
                workload);
    }

    private static int rounds(String text) {
        if (!text.matches("[1-9][0-9]{0,3}")) {
            throw new IllegalArgumentException("--rounds needs a number from 1 to 9999, not '" + text + "'");
        }
        return Integer.parseInt(text);
    }

    /** The word is a suite's name, and may go on with {@code :row,row}. */
    private static Suite suite(String word, List<Suite> known) {
        String[] parts = word.split(":", 2);
        Suite suite = known.stream()
                .filter(candidate -> candidate.name().equals(parts[0]))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("no such suite or option: " + parts[0]));
        return parts.length == 1 ? suite : suite.only(List.of(parts[1].split(",", -1)));
    }
}
