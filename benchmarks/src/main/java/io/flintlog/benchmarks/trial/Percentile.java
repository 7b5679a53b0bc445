package io.flintlog.benchmarks.trial;

/** Percentiles by nearest rank, so that each one is a value that was measured. */
final class Percentile {
    private Percentile() {}

    /** The smallest value that at least {@code perMille} thousandths of the values do not exceed. */
    static long of(long[] sorted, int perMille) {
        long rank = ((long) sorted.length * perMille + 999) / 1000;
        return sorted[(int) rank - 1];
    }
}
