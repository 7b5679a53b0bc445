package io.flintlog.recorder.event;

import io.flintlog.Level;
import io.flintlog.SinkStats;
import io.flintlog.Stats;
import java.util.LinkedHashMap;
import java.util.Map;

/** An engine's counters as members of a JSON object, for a recording's header and for agents. */
public final class StatsJson {
    private StatsJson() {}

    /** In maps and numbers. */
    public static Map<String, Object> of(Stats stats) {
        Map<String, Object> levels = new LinkedHashMap<>();
        for (Level level : Level.values()) {
            levels.put(level.name(), stats.fired(level));
        }
        Map<String, Object> sinks = new LinkedHashMap<>();
        stats.sinks().forEach((name, sink) -> sinks.put(name, of(sink)));
        Map<String, Object> all = new LinkedHashMap<>();
        all.put("fired", stats.fired());
        all.put("dropped", stats.dropped());
        all.put("cut", stats.cut());
        all.put("queue_depth", stats.queueDepth());
        all.put("queue_high_water", stats.queueHighWater());
        all.put("queue_capacity", stats.queueCapacity());
        all.put("levels", levels);
        all.put("sinks", sinks);
        return all;
    }

    private static Map<String, Object> of(SinkStats stats) {
        Map<String, Object> sink = new LinkedHashMap<>();
        sink.put("offered", stats.offered());
        sink.put("written", stats.written());
        sink.put("dropped", stats.dropped());
        sink.put("pending", stats.pending());
        sink.put("spooled", stats.spooled());
        sink.put("errors", stats.errors());
        return sink;
    }
}
