package io.flintlog.internal.engine;

import io.flintlog.SinkStats;
import io.flintlog.internal.dispatch.Route;
import io.flintlog.internal.output.SinkBuffer;
import io.flintlog.internal.output.SinkCounts;
import io.flintlog.internal.output.SinkWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An engine's sinks: those in service, those that a reload is retiring, and the counts of those that are gone. */
final class Outlets {
    /** A sink with its buffer and its writer. */
    record Outlet(SinkPlan plan, Route route) {
        SinkWriter writer() {
            return route.writer();
        }

        SinkBuffer buffer() {
            return route.writer().buffer();
        }
    }

    private List<Outlet> serving = List.of();
    private List<Outlet> retiring = List.of();

    /** What the earlier sinks of each name that is in service wrote and lost. */
    private final Map<String, SinkCounts> inherited = new HashMap<>();

    private long droppedByRetired;

    synchronized List<Outlet> serving() {
        return serving;
    }

    /** The retiring ones first, since their successors start only after them. */
    synchronized List<Outlet> all() {
        List<Outlet> all = new ArrayList<>(retiring);
        all.addAll(serving);
        return all;
    }

    /** Puts these in service; those that are not among them start to retire. */
    synchronized void serve(List<Outlet> next) {
        retiring = new ArrayList<>(serving);
        retiring.removeAll(next);
        serving = next;
    }

    synchronized List<Outlet> retiring() {
        return retiring;
    }

    /** What a closed sink left in its spool is counted again by the sink that finds it there. */
    synchronized void forgetRetired() {
        for (Outlet outlet : retiring) {
            SinkCounts counts = outlet.route().counts();
            inherited.merge(outlet.plan().name(), counts.withoutPending(), SinkCounts::plus);
            droppedByRetired += outlet.buffer().dropped();
        }
        retiring = List.of();
        inherited
                .keySet()
                .retainAll(serving.stream().map(outlet -> outlet.plan().name()).toList());
    }

    synchronized Map<String, SinkStats> counts() {
        Map<String, SinkStats> byName = new LinkedHashMap<>();
        for (Outlet outlet : serving) {
            String name = outlet.plan().name();
            SinkCounts counts = outlet.route().counts();
            for (Outlet predecessor : retiring) {
                if (predecessor.plan().name().equals(name)) {
                    counts = counts.plus(predecessor.route().counts());
                }
            }
            SinkCounts earlier = inherited.get(name);
            byName.put(name, earlier == null ? counts : counts.plus(earlier));
        }
        return Collections.unmodifiableMap(byName);
    }

    /** The events that the sinks themselves have lost, ever. */
    synchronized long dropped() {
        long dropped = droppedByRetired;
        for (Outlet outlet : all()) {
            dropped += outlet.buffer().dropped();
        }
        return dropped;
    }
}
