package io.flintlog.network.delivery;

import java.util.Comparator;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Text that must never be printed. Receivers and client libraries do quote what they were given. */
public final class Secrets {
    private static final int MAX_REPORT_LENGTH = 500;

    /** Hiding a shorter one would garble every report, and show the secret by where it is missing. */
    private static final int MIN_LENGTH = 4;

    private final Set<String> texts =
            new TreeSet<>(Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder()));

    /** Also hides the parts of a compound secret, such as the token in "Bearer token". */
    public void add(String secret) {
        Stream.concat(Stream.of(secret), Stream.of(secret.split("[\\s\"';&=]+", -1)))
                .filter(text -> text.length() >= MIN_LENGTH)
                .forEach(texts::add);
    }

    /** The text without its secrets, and of a length fit for a report. */
    public String hideIn(String report) {
        String text = report;
        for (String secret : texts) {
            text = text.replace(secret, "****");
        }
        return text.length() <= MAX_REPORT_LENGTH ? text : text.substring(0, MAX_REPORT_LENGTH) + "...";
    }
}
