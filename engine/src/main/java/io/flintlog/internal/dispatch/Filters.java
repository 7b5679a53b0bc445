package io.flintlog.internal.dispatch;

import io.flintlog.internal.diagnostics.Problems;
import io.flintlog.internal.event.CapturedEvent;
import io.flintlog.internal.queue.EventRun;
import io.flintlog.spi.EventFilter;
import java.util.List;

/** Asks the application's filters about the events of a run, before they are booked to any sink. */
final class Filters {
    private final EventFilter[] filters;
    private final Problems problems = new Problems("a filter failed, so its event is kept");

    /** By position in the run. */
    private final boolean[] rejected = new boolean[EventRun.CAPACITY];

    /** How many events of the run have been judged. A run that is booked again must not ask twice. */
    private int judged;

    Filters(List<EventFilter> filters) {
        this.filters = filters.toArray(new EventFilter[0]);
    }

    /** The view has no redactor. */
    void judge(int position, CapturedEvent event, EventView view, long nextSeq) {
        if (position == judged) {
            rejected[position] = !acceptedByAll(event, view, nextSeq);
            judged++;
        }
    }

    private boolean acceptedByAll(CapturedEvent event, EventView view, long nextSeq) {
        boolean shown = false;
        for (EventFilter filter : filters) {
            try {
                if (!shown) {
                    view.show(event, nextSeq);
                    shown = true;
                }
                if (!filter.accepts(view)) {
                    return false;
                }
            } catch (Throwable failure) {
                problems.report("", failure);
            }
        }
        return true;
    }

    boolean rejects(int position) {
        return rejected[position];
    }

    void endRun() {
        judged = 0;
    }
}
