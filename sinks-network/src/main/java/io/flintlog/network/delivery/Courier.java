package io.flintlog.network.delivery;

import static java.util.Objects.requireNonNull;

import io.flintlog.spi.Batch;
import io.flintlog.spi.SinkContext;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The thread that talks to the receiver, one parcel at a time and in order. The sink's writer hands it parcels, and so
 * stays free to fill the spool while the receiver hangs.
 */
final class Courier implements Runnable {
    private static final long LOOK_NANOS = 50_000_000;

    private final Transport transport;
    private final @Nullable Spool spool;
    private final Secrets secrets;
    private final SinkContext context;
    private final BackOff backOff = new BackOff();
    private final Thread thread;

    // Guarded by this, as is the spool.
    private @Nullable Parcel current;
    private boolean started;
    private long failures;
    private long parcelsFinished;
    private String lastFailure = "";

    private volatile boolean stopped;

    Courier(Transport transport, @Nullable Spool spool, Secrets secrets, SinkContext context) {
        this.transport = transport;
        this.spool = spool;
        this.secrets = secrets;
        this.context = context;
        // By this name the engine keeps what a client library logs here from feeding the same sink.
        thread = new Thread(this, "courier of flintlog-sink-" + context.name());
        thread.setDaemon(true);
    }

    // The writer's side.

    /** Starts the thread and opens the spool, if that has not been done. */
    synchronized void prepare() throws IOException {
        startThread();
        if (spool != null && spool.open()) {
            notifyAll();
        }
    }

    private void startThread() throws IOException {
        try {
            if (!started) {
                thread.start();
                started = true;
            }
        } catch (OutOfMemoryError noThread) {
            throw new IOException("cannot start its thread: " + noThread, noThread);
        }
    }

    /** Takes the parcel in hand and returns true; or, if older records are waiting, spools it behind them. */
    synchronized boolean takeOrSpool(Parcel parcel, Batch batch) throws IOException {
        // With no thread, the writer would wait for this parcel for ever.
        startThread();
        notifyAll();
        if (spool == null || spool.isEmpty()) {
            current = parcel;
            return true;
        }
        spool.append(parcel);
        batch.spooled(parcel.records());
        return false;
    }

    /** Gives the spool a copy of the parcel in hand, whose attempts go on. False if it has finished meanwhile. */
    synchronized boolean spoolInHand(Parcel parcel, Batch batch) throws IOException {
        if (parcel.finished) {
            return false;
        }
        requireNonNull(spool).appendAsTaken(parcel);
        parcel.spooled = true;
        batch.spooled(parcel.records());
        return true;
    }

    /**
     * Waits for the parcel, for the time at most, and returns whether it has finished.
     *
     * @throws IOException if an attempt fails meanwhile
     */
    synchronized boolean awaitFinished(Parcel parcel, long nanos) throws IOException {
        long failuresBefore = failures;
        long start = System.nanoTime();
        while (!parcel.finished && System.nanoTime() - start < nanos) {
            if (failures != failuresBefore) {
                throw new IOException(lastFailure);
            }
            look();
        }
        return parcel.finished;
    }

    /** Waits until the spool is empty, an attempt fails, or no parcel finishes within the time. */
    synchronized void awaitEmptySpool(long patienceNanos) throws InterruptedIOException {
        long failuresBefore = failures;
        long finishedBefore = parcelsFinished;
        long movedAt = System.nanoTime();
        while (spool != null
                && !spool.isEmpty()
                && failures == failuresBefore
                && System.nanoTime() - movedAt < patienceNanos) {
            look();
            if (parcelsFinished != finishedBefore) {
                finishedBefore = parcelsFinished;
                movedAt = System.nanoTime();
            }
        }
    }

    @SuppressWarnings("WaitNotInLoop") // every caller loops
    private void look() throws InterruptedIOException {
        transport.enforceTimeout();
        try {
            TimeUnit.NANOSECONDS.timedWait(this, LOOK_NANOS);
        } catch (InterruptedException e) {
            throw new InterruptedIOException("the time to close is up");
        }
    }

    void stop() throws IOException {
        stopped = true;
        if (thread.getState() == Thread.State.NEW) {
            transport.close();
        }
        synchronized (this) {
            notifyAll();
            // Under the lock, since an interrupt would close a channel of the spool that was in use.
            if (current != null) {
                thread.interrupt();
                transport.abort();
            }
            if (spool != null) {
                spool.close();
            }
        }
        try {
            thread.join(Duration.ofSeconds(1).toMillis());
        } catch (InterruptedException timeIsUp) {
            // The thread ends by itself.
        }
    }

    // The courier's side.

    @Override
    public void run() {
        while (!stopped) {
            try {
                Parcel parcel = next();
                if (parcel != null) {
                    attemptUntilSettled(parcel);
                    finish(parcel);
                }
            } catch (Throwable failure) {
                survive(failure);
            }
        }
        transport.close();
    }

    private synchronized @Nullable Parcel next() throws IOException, InterruptedException {
        while (current == null && !stopped) {
            current = spool == null ? null : spool.take();
            if (current == null) {
                wait();
            }
        }
        return current;
    }

    private void attemptUntilSettled(Parcel parcel) throws IOException {
        while (!stopped && parcel.startAttempt()) {
            try {
                transport.send(parcel);
                parcel.endAttempt();
                backOff.reset();
            } finally {
                String remark = parcel.takeRemark();
                if (remark != null) {
                    context.report(secrets.hideIn(remark));
                }
            }
        }
    }

    private synchronized void finish(Parcel parcel) throws IOException {
        if (stopped) {
            return;
        }
        current = null;
        parcel.finished = true;
        parcelsFinished++;
        notifyAll();
        if (parcel.spooled) {
            context.backlog().dropped(parcel.refusedRecords());
            context.backlog().written((long) parcel.records() - parcel.refusedRecords());
            requireNonNull(spool).commit();
        }
    }

    private void survive(Throwable thrown) {
        try {
            if (!stopped) {
                reportAndPause(thrown);
            }
        } catch (Throwable noHeapLeft) {
            // Going on matters more than the report. A failure that comes back is reported then.
            LockSupport.parkNanos(LOOK_NANOS);
        }
    }

    private void reportAndPause(Throwable thrown) {
        IOException failure = thrown instanceof IOException io ? io : new IOException(thrown.toString());
        String problem = secrets.hideIn(String.valueOf(failure.getMessage()));
        // Being told when to come back is no outage, and no reason for an exit to give up.
        boolean outage = !(failure instanceof RetryLaterException);
        synchronized (this) {
            if (outage) {
                failures++;
                lastFailure = problem;
                notifyAll();
            }
        }
        // Without a spool, the writer throws the outage to the engine, which reports it.
        if (!outage || spool != null) {
            context.report(problem);
        }
        pause(BackOff.leastNanos(failure), backOff.nextNanos());
    }

    /** An engine that is ending has little time, so only the least pause is kept then. */
    private void pause(long leastNanos, long usualNanos) {
        long start = System.nanoTime();
        for (long waited = 0;
                !stopped && (waited < leastNanos || (waited < usualNanos && !context.isEnding()));
                waited = System.nanoTime() - start) {
            Thread.interrupted();
            LockSupport.parkNanos(LOOK_NANOS);
        }
    }
}
