package io.flintlog.benchmarks;

/** How much work a run does. */
enum Workload {
    FULL(5, 1_500, 2_000_000, 30, 2_000),
    QUICK(1, 0, 100_000, 2, 100);

    final int rounds;
    final int warmUpMillis;
    final int events;
    final int bursts;
    final int steadyMillis;

    Workload(int rounds, int warmUpMillis, int events, int bursts, int steadyMillis) {
        this.steadyMillis = steadyMillis;
        this.rounds = rounds;
        this.warmUpMillis = warmUpMillis;
        this.events = events;
        this.bursts = bursts;
    }
}
