package io.flintlog.internal.caller;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The timers that are running, kept only while a recorder wants to show them. */
public final class OpenTimers {
    /** Timers that are never closed must not fill the heap. */
    private static final int MAX_TRACKED = 1024;

    private final Set<RunningTimer> running = ConcurrentHashMap.newKeySet();
    private volatile boolean tracking;

    public void setTracking(boolean on) {
        tracking = on;
        running.clear();
    }

    void started(RunningTimer timer) {
        if (tracking && running.size() < MAX_TRACKED) {
            running.add(timer);
        }
    }

    void ended(RunningTimer timer) {
        if (tracking) {
            running.remove(timer);
        }
    }

    /** Names and ages, oldest first. */
    public List<Map.Entry<String, Duration>> list() {
        return running.stream()
                .map(timer -> Map.entry(timer.name(), timer.elapsed()))
                .sorted(Map.Entry.<String, Duration>comparingByValue().reversed())
                .toList();
    }
}
