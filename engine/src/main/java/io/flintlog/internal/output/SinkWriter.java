package io.flintlog.internal.output;

import io.flintlog.internal.diagnostics.Daemons;
import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.internal.diagnostics.Problems;
import io.flintlog.spi.Sink;
import java.io.IOException;
import java.io.UncheckedIOException;

/** The thread that feeds one sink from its buffer, and contains whatever the sink throws. */
public final class SinkWriter implements Runnable {
    private static final long TICK_NANOS = 250_000_000;
    private static final long FIRST_RETRY_NANOS = 10_000_000;
    private static final long LAST_RETRY_NANOS = 500_000_000;

    private final String name;
    private final Sink sink;
    private final SinkBuffer buffer;
    private final Delivery delivery;
    private final Problems problems;
    private final Ending ending;
    private final Thread thread;
    private volatile boolean tickRequested;
    private volatile boolean closesSink = true;
    private long retryNanos = FIRST_RETRY_NANOS;

    /** How many records are still to be offered one at a time, to find the one that breaks the sink. */
    private int suspects;

    public SinkWriter(String name, Sink sink, SinkBuffer buffer, byte[] header, Problems problems, Ending ending) {
        this.ending = ending;
        this.name = name;
        this.sink = sink;
        this.buffer = buffer;
        this.delivery = new Delivery(buffer, header);
        this.problems = problems;
        this.thread = Daemons.create(Daemons.SINK_PREFIX + name, this);
    }

    public String name() {
        return name;
    }

    public SinkBuffer buffer() {
        return buffer;
    }

    public Problems problems() {
        return problems;
    }

    /** The name of the writer's thread, with which the names of the sink's own threads end. */
    public String threadName() {
        return thread.getName();
    }

    public void start() {
        thread.start();
    }

    /** Has the sink tick now, and waits for that. */
    public void awaitTick(long deadline) {
        tickRequested = true;
        while (tickRequested && deadline - System.nanoTime() > 0 && thread.isAlive()) {
            buffer.wakeWriter();
            Daemons.park(200_000);
        }
    }

    public void leaveSinkOpen() {
        closesSink = false;
    }

    /** Drops what is still unwritten, and has the thread close the sink. */
    public void stop() {
        buffer.close();
    }

    /** Waits for the sink to be closed; a thread that is stuck in it is interrupted and left behind. */
    public void awaitStop(long deadline) {
        if (!Daemons.join(thread, deadline)) {
            Daemons.abort(thread);
            Daemons.join(thread, System.nanoTime() + TICK_NANOS);
        }
    }

    @Override
    public void run() {
        try {
            sink.tick();
        } catch (Throwable failure) {
            report(failure);
        }
        ending.sinkHasStarted();
        long tickAt = System.nanoTime() + TICK_NANOS;
        while (!buffer.isClosed()) {
            try {
                // An interrupt that a sink left behind would close the next channel that it touches.
                Thread.interrupted();
                boolean due = System.nanoTime() - tickAt >= 0;
                if (due) {
                    tickAt = System.nanoTime() + TICK_NANOS;
                }
                // At the end a tick waits for the sink's background work, which must not come before its last events.
                if (tickRequested || (due && !ending.isNow())) {
                    tick();
                }
                RecordBatch batch = buffer.next(tickAt - System.nanoTime());
                if (batch != null) {
                    deliver(batch);
                    delivery.letGo();
                }
            } catch (Throwable failure) {
                report(failure);
                // A tick that is slow to fail must leave time for the writes.
                tickAt = System.nanoTime() + TICK_NANOS;
            }
        }
        try {
            if (closesSink) {
                sink.close();
            }
        } catch (Throwable failure) {
            report(failure);
        }
    }

    private void tick() throws IOException {
        boolean requested = tickRequested;
        try {
            sink.tick();
        } finally {
            if (requested) {
                tickRequested = false;
            }
        }
    }

    private void deliver(RecordBatch batch) {
        boolean alone = suspects > 0;
        delivery.show(batch, alone ? 1 : Integer.MAX_VALUE);
        try {
            sink.write(delivery);
            delivery.written(delivery.count());
            retryNanos = FIRST_RETRY_NANOS;
        } catch (IOException | UncheckedIOException outage) {
            if (!buffer.isClosed()) {
                report(outage);
            }
            buffer.backOff(retryNanos);
            retryNanos = Math.min(2 * retryNanos, LAST_RETRY_NANOS);
            return;
        } catch (Throwable bug) {
            report(bug);
            if (!alone) {
                suspects = delivery.count();
                return;
            }
            delivery.rejected(delivery.count());
        }
        if (alone) {
            suspects--;
        }
    }

    private void report(Throwable failure) {
        try {
            String message = failure.getClass() == IOException.class ? failure.getMessage() : null;
            problems.report(message != null ? message : Diagnostics.describe(failure));
        } catch (Throwable noHeapLeft) {
            // Going on matters more than the report.
        }
    }
}
