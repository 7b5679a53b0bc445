package io.flintlog.internal.caller;

import io.flintlog.internal.diagnostics.Problems;
import io.flintlog.internal.values.UserCode;
import io.flintlog.spi.Enricher;
import java.util.List;

/** Runs an engine's enrichers, and contains what they throw and what they log. */
final class Enrichment {
    private final Enricher[] enrichers;
    private final Problems problems = new Problems("an enricher failed");

    Enrichment(List<Enricher> enrichers) {
        this.enrichers = enrichers.toArray(new Enricher[0]);
    }

    void addTo(OpenEvent event) {
        int[] nesting = UserCode.enter();
        if (nesting == null) {
            return;
        }
        try {
            // An event that is logged from within another log call may come from an enricher.
            if (nesting[0] == 1) {
                runAll(event);
            }
        } finally {
            nesting[0]--;
        }
    }

    private void runAll(OpenEvent event) {
        EnrichedFields fields = new EnrichedFields(event);
        event.fired = false;
        try {
            for (Enricher enricher : enrichers) {
                try {
                    enricher.enrich(fields);
                } catch (Throwable failure) {
                    problems.reportWithoutMessage(failure);
                }
            }
        } finally {
            event.fired = true;
            fields.event = null;
        }
    }
}
