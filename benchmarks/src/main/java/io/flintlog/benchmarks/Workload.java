package io.flintlog.benchmarks;

/** How much work a run does. */
enum Workload {
    FULL(5, 1_500, 2_000_000, 30, 2_000, 1_200),
    QUICK(1, 0, 100_000, 2, 100, 200);

    final int rounds;
    final int warmUpMillis;
    final int events;
    final int bursts;
    final int steadyMillis;

    /** The timed span of the service's mix. */
    final int mixMillis;

    Workload(int rounds, int warmUpMillis, int events, int bursts, int steadyMillis, int mixMillis) {
        this.mixMillis = mixMillis;
        this.steadyMillis = steadyMillis;
        this.rounds = rounds;
        this.warmUpMillis = warmUpMillis;
        this.events = events;
        this.bursts = bursts;
    }

    /** A warm-up ends then, even if the JIT compiler is not quiet. */
    int mostWarmUpMillis() {
        return 6 * warmUpMillis;
    }
}
