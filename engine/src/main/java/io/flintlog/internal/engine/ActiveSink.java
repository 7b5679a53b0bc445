package io.flintlog.internal.engine;

import io.flintlog.internal.config.SinkPlan;
import io.flintlog.internal.dispatch.Route;
import io.flintlog.internal.output.SinkLease;
import io.flintlog.internal.output.SinkOutput;
import org.jspecify.annotations.Nullable;

/** A sink in service, with the flusher's route to it and the time that a shutdown has waited for it. */
record ActiveSink(SinkPlan plan, Route route, SinkLease lease, WaitBudget budget) {
    SinkOutput output() {
        return route.output();
    }

    String name() {
        return plan.name();
    }

    // A record's own would compare whole plans, and load much of java.lang.invoke for it.

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(this);
    }
}
