package io.flintlog.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.Logger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/** Threads that each log numbered events, and checks on what came of them. */
final class Callers {
    private final List<Thread> threads = new ArrayList<>();

    private Callers() {}

    static Callers start(int count, IntConsumer work) {
        Callers callers = new Callers();
        for (int t = 0; t < count; t++) {
            int id = t;
            Thread thread = new Thread(() -> work.accept(id), "caller-" + t);
            thread.setDaemon(true);
            callers.threads.add(thread);
            thread.start();
        }
        return callers;
    }

    static Callers logging(Logger log, int count, int each) {
        return start(count, t -> {
            for (int n = 0; n < each; n++) {
                log.info("event").with("t", t).with("n", n).fire();
            }
        });
    }

    void join() throws InterruptedException {
        for (Thread thread : threads) {
            thread.join();
        }
    }

    boolean anyAlive() {
        return threads.stream().anyMatch(Thread::isAlive);
    }

    /** Checks that seq rises and that each thread's events are in order; returns the number of those events. */
    static long countInOrder(List<JsonNode> events) {
        Map<Integer, Integer> last = new HashMap<>();
        long seq = 0;
        long count = 0;
        for (JsonNode event : events) {
            assertThat(event.get("seq").asLong()).isGreaterThan(seq);
            seq = event.get("seq").asLong();
            if (event.has("t")) {
                Integer before = last.put(event.get("t").asInt(), event.get("n").asInt());
                assertThat(event.get("n").asInt()).isGreaterThan(before == null ? -1 : before);
                count++;
            }
        }
        return count;
    }

    static long announced(List<JsonNode> events) {
        return events.stream()
                .mapToLong(event -> event.path("dropped_events").asLong())
                .sum();
    }
}
