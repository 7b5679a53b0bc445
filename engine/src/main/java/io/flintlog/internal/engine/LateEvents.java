package io.flintlog.internal.engine;

import io.flintlog.Level;
import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.internal.diagnostics.Origin;
import io.flintlog.internal.diagnostics.OutputThreads;
import io.flintlog.internal.dispatch.PlainLines;
import io.flintlog.internal.event.CapturedEvent;
import io.flintlog.internal.queue.QueueCloser;
import java.util.concurrent.atomic.AtomicBoolean;

/** Takes the events that reach an engine after its close has sealed the queue. */
final class LateEvents implements QueueCloser.Successor {
    private final RunningEngine engine;
    private final OutputThreads outputThreads;
    private final AtomicBoolean reported = new AtomicBoolean();

    LateEvents(RunningEngine engine, OutputThreads outputThreads) {
        this.engine = engine;
        this.outputThreads = outputThreads;
    }

    @Override
    public boolean take(CapturedEvent event) {
        boolean replaced = engine.isGlobal() && GlobalEngine.isReplaced(engine);
        if (!replaced && isFromOwnSink(event)) {
            // A client that says goodbye as its sink closes must not start that sink again.
            if (event.level().isAtLeast(Level.WARN) && event.isShipped()) {
                Diagnostics.report("a closing sink logged: "
                        + new PlainLines(engine.setup().redactor()).of(event));
            }
            return true;
        }
        if (engine.isGlobal()) {
            GlobalEngine.retire(engine);
            GlobalEngine.loggers().rules().get().intake().submit(event);
            return true;
        }
        if (reported.compareAndSet(false, true)) {
            Diagnostics.report("an engine is used after its close(); such events are dropped and counted");
        }
        return false;
    }

    private boolean isFromOwnSink(CapturedEvent event) {
        Origin origin = event.extras().origin;
        return origin != null ? outputThreads.caused(origin) : outputThreads.includeHelperName(event.threadName());
    }
}
