package io.flintlog.stress.soak;

import java.util.BitSet;
import java.util.stream.Stream;

/** The events that were read back from one destination. */
final class Tally {
    private final BitSet[] seen =
            Stream.generate(BitSet::new).limit(Application.THREADS).toArray(BitSet[]::new);
    private long repeated;

    /** Any other message, such as a loss notice, is passed over. */
    synchronized void add(CharSequence message) {
        String[] words = message.toString().split(" ", -1);
        if (words[0].equals("soak")) {
            BitSet numbers = seen[Integer.parseInt(words[1])];
            int n = Integer.parseInt(words[2]);
            repeated += numbers.get(n) ? 1 : 0;
            numbers.set(n);
        }
    }

    synchronized long found() {
        return Stream.of(seen).mapToLong(BitSet::cardinality).sum();
    }

    synchronized long repeated() {
        return repeated;
    }
}
