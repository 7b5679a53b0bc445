package io.flintlog.benchmarks.trial.service;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Runs a task on several new threads at once. */
final class Workers {
    interface Task {
        long run(int thread) throws Exception;
    }

    private Workers() {}

    /** Returns the sum of the tasks' results. A thread's name is the prefix and its number. */
    static long sum(String prefix, int threads, Task task) throws InterruptedException {
        List<FutureTask<Long>> results = new ArrayList<>();
        for (int i = 0; i < threads; i++) {
            int number = i;
            FutureTask<Long> result = new FutureTask<>(() -> task.run(number));
            results.add(result);
            new Thread(result, prefix + number).start();
        }
        long sum = 0;
        for (FutureTask<Long> result : results) {
            try {
                sum += result.get();
            } catch (ExecutionException e) {
                throw new IllegalStateException("a thread of the trial failed", e);
            }
        }
        return sum;
    }
}
