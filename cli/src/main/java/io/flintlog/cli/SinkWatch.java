package io.flintlog.cli;

import io.flintlog.SinkStats;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells a broken sink from a slow one: both write nothing, but only the broken one's errors go on rising. */
final class SinkWatch {
    private final long patienceNanos;
    private final Map<String, SinkStats> lastLook = new HashMap<>();
    private final Map<String, Long> failingSince = new HashMap<>();

    SinkWatch(Duration patience) {
        this.patienceNanos = patience.toNanos();
    }

    /** The name of a sink that has failed again after failing for the whole patience, with nothing written. */
    @Nullable
    String findBroken(Map<String, SinkStats> sinks, long nowNanos) {
        for (Map.Entry<String, SinkStats> sink : sinks.entrySet()) {
            String name = sink.getKey();
            SinkStats now = sink.getValue();
            SinkStats before = lastLook.put(name, now);
            if (before == null || now.written() + now.spooled() > before.written() + before.spooled()) {
                failingSince.remove(name);
            } else if (now.errors() > before.errors()
                    && (now.pending() > now.spooled() || now.dropped() > before.dropped())) {
                long since = failingSince.computeIfAbsent(name, unused -> nowNanos);
                if (nowNanos - since >= patienceNanos) {
                    return name;
                }
            }
        }
        return null;
    }
}
