package io.flintlog.internal.caller;

import io.flintlog.spi.Enricher;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What some engines add to a log call: enrichers before the event is queued, and a wait for the sinks after. */
public final class CallHooks {
    /** Holds a caller until its event is written, where the settings ask for that. */
    public interface Waiter {
        void afterQueueing(int rank);
    }

    private final @Nullable Enrichment enrichment;
    private final @Nullable Waiter waiter;

    public CallHooks(List<Enricher> enrichers, @Nullable Waiter waiter) {
        this.enrichment = enrichers.isEmpty() ? null : new Enrichment(enrichers);
        this.waiter = waiter;
    }

    void beforeQueueing(OpenEvent event) {
        if (enrichment != null) {
            try {
                enrichment.addTo(event);
            } catch (Throwable noStackOrHeap) {
                // The event matters more than these fields.
            }
        }
    }

    void afterQueueing(int rank) {
        if (waiter != null) {
            try {
                waiter.afterQueueing(rank);
            } catch (Throwable cannotWaitHere) {
                // The event is queued or counted, so the caller must not count it again.
            }
        }
    }
}
