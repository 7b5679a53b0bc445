package io.flintlog.internal.dispatch;

import io.flintlog.internal.diagnostics.Problems;
import io.flintlog.spi.EventFilter;
import io.flintlog.spi.LogEvent;
import java.util.List;

/** Asks the application's filters about an event, and contains what they throw. */
final class Filters {
    private final EventFilter[] filters;
    private final Problems problems = new Problems("a filter failed, so its event is kept");

    Filters(List<EventFilter> filters) {
        this.filters = filters.toArray(new EventFilter[0]);
    }

    boolean accept(LogEvent unredacted) {
        for (EventFilter filter : filters) {
            try {
                if (!filter.accepts(unredacted)) {
                    return false;
                }
            } catch (Throwable failure) {
                problems.reportWithoutMessage(failure);
            }
        }
        return true;
    }
}
