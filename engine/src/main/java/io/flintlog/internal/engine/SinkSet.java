package io.flintlog.internal.engine;

import io.flintlog.SinkStats;
import io.flintlog.internal.event.SinkCounts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * An engine's sinks at one moment. Immutable.
 *
 * @param retiring those that a reload is draining
 * @param inherited what the earlier sinks of each name that is in service wrote and lost
 */
record SinkSet(
        List<ActiveSink> serving, List<ActiveSink> retiring, Map<String, SinkCounts> inherited, long droppedByRetired) {

    static SinkSet of(List<ActiveSink> sinks) {
        return new SinkSet(sinks, List.of(), Map.of(), 0);
    }

    /** The retiring ones first, since their successors start only after them. */
    List<ActiveSink> all() {
        if (retiring.isEmpty()) {
            return serving;
        }
        List<ActiveSink> all = new ArrayList<>(retiring);
        all.addAll(serving);
        return all;
    }

    /** With these in service; those that are not among them start to retire. */
    SinkSet serve(List<ActiveSink> next) {
        List<ActiveSink> leaving = new ArrayList<>(all());
        leaving.removeAll(next);
        return new SinkSet(next, leaving, inherited, droppedByRetired);
    }

    /** What a closed sink left in its spool is counted again by the sink that finds it there. */
    SinkSet withoutRetired() {
        Map<String, SinkCounts> counts = new HashMap<>(inherited);
        long dropped = droppedByRetired;
        for (ActiveSink sink : retiring) {
            counts.merge(sink.name(), sink.output().counts().withoutPending(), SinkCounts::plus);
            dropped += sink.output().account().droppedBySink();
        }
        counts.keySet().retainAll(serving.stream().map(ActiveSink::name).toList());
        return new SinkSet(serving, List.of(), counts, dropped);
    }

    Map<String, SinkStats> counts() {
        Map<String, SinkStats> byName = new LinkedHashMap<>();
        for (ActiveSink sink : serving) {
            SinkCounts counts = sink.output().counts();
            for (ActiveSink predecessor : retiring) {
                if (predecessor.name().equals(sink.name())) {
                    counts = counts.plus(predecessor.output().counts());
                }
            }
            SinkCounts earlier = inherited.get(sink.name());
            byName.put(sink.name(), earlier == null ? counts : counts.plus(earlier));
        }
        return Collections.unmodifiableMap(byName);
    }

    /** The events that the sinks themselves have lost, ever. */
    long dropped() {
        long dropped = droppedByRetired;
        for (ActiveSink sink : all()) {
            dropped += sink.output().account().droppedBySink();
        }
        return dropped;
    }

    /** Whether some sink has lost events that nothing has announced yet. */
    boolean owesNotices() {
        for (ActiveSink sink : serving) {
            if (sink.output().notices().unannounced() > 0) {
                return true;
            }
        }
        return false;
    }
}
