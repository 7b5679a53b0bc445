package io.flintlog.internal.output;

import io.flintlog.internal.config.BufferSettings;
import io.flintlog.internal.config.Overflow;
import io.flintlog.internal.diagnostics.Daemons;
import io.flintlog.internal.diagnostics.Problems;
import io.flintlog.internal.diagnostics.Standstill;
import io.flintlog.internal.queue.EventQueue;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** The records between the flusher and one sink's writer, bounded in bytes. */
public final class SinkBuffer {
    /** Large, since waking a writer can cost tens of microseconds; below what G1 treats as a humongous object. */
    private static final int MAX_BATCH_BYTES = 480 * 1024;

    /** After a burst, the batches beyond these are let go. */
    private static final int SPARES_WHEN_IDLE = 3;

    private static final long IDLE_NANOS = 5_000_000_000L;

    /** What a sink did with some records. */
    enum Outcome {
        WRITTEN,
        REJECTED,
        SPOOLED
    }

    private final long capacity;
    private final int batchBytes;
    private final Duration stall;
    private final EventQueue queue;
    private final Problems problems;
    private final Ledger ledger;
    private final long delayNanos;

    private final ReentrantLock lock = new ReentrantLock();

    private final Condition forWaiters = lock.newCondition();
    private final Deque<RecordBatch> queued = new ArrayDeque<>();
    private final Deque<RecordBatch> spares = new ArrayDeque<>();
    private @Nullable RecordBatch inFlight;
    private Overflow overflow;

    /** The writer, while it waits. It parks by itself, since a Condition would allocate for each batch. */
    private @Nullable Thread parkedWriter;

    private long usedBytes;
    private long lastId;
    private long lastQueuedAt;

    /** Somebody is waiting for the batches up to this one. */
    private long urgentId;

    private boolean noticeOnItsWay;
    private long stalledAtProgress = -1;
    private long failures;
    private long failingSince;
    private boolean failing;
    private boolean hurried;
    private boolean closed;
    private volatile boolean starting;

    // Changed under the lock, and read without it.
    private final AtomicLong progress = new AtomicLong();
    private final AtomicLong announced = new AtomicLong();

    public SinkBuffer(BufferSettings settings, Duration stall, EventQueue queue, Problems problems, Ledger ledger) {
        this.capacity = settings.bytes();
        this.batchBytes = (int) Math.min(MAX_BATCH_BYTES, capacity / 4);
        this.overflow = settings.overflow();
        this.delayNanos = settings.delay().toNanos();
        this.ledger = ledger;
        this.stall = stall;
        this.queue = queue;
        this.problems = problems;
    }

    // The flusher's side.

    public RecordBatch newBatch(int leastBytes) {
        return new RecordBatch(Math.max(batchBytes, leastBytes));
    }

    /** Takes the records, or drops them by the overflow policy, and returns an empty batch to fill next. */
    public RecordBatch accept(RecordBatch batch) {
        boolean newlyStalled;
        RecordBatch next;
        Thread sleeper = null;
        lock.lock();
        try {
            // Allocated first: if the heap is full, nothing has been counted yet.
            next = spares.isEmpty() ? newBatch(0) : spares.pop();
            ledger.offer(batch.count());
            long stalledBefore = stalledAtProgress;
            boolean hasRoom = makeRoom(batch.size());
            newlyStalled = stalledAtProgress != stalledBefore && !failing;
            if (hasRoom && !closed) {
                sleeper = enqueue(batch) ? parkedWriter : null;
            } else {
                ledger.drop(batch.count());
                recycle(batch);
            }
        } finally {
            lock.unlock();
        }
        // After the unlock, or the writer would wake only to wait for the lock.
        LockSupport.unpark(sleeper);
        if (newlyStalled) {
            problems.mention("is stuck and its buffer is full; its events are dropped and counted until it moves");
        }
        return next;
    }

    /** Returns whether it stands as a batch of its own, which is news to the writer. */
    private boolean enqueue(RecordBatch batch) {
        usedBytes += batch.size();
        RecordBatch last = queued.peekLast();
        // Merging keeps a trickle of events from filling the heap with batches that are nearly empty.
        if (last != null && !last.isNotice() && !batch.isNotice() && last.hasRoomFor(batch.size())) {
            last.addAll(batch);
            recycle(batch);
            return false;
        }
        batch.id = ++lastId;
        lastQueuedAt = System.nanoTime();
        batch.queuedAt = lastQueuedAt;
        queued.add(batch);
        return true;
    }

    private boolean makeRoom(int bytes) {
        if (fits(bytes)) {
            return true;
        }
        if (overflow == Overflow.DROP_OLDEST) {
            while (!fits(bytes)) {
                discard(queued.remove());
            }
            return true;
        }
        return overflow != Overflow.DROP_NEWEST && awaitRoom(bytes);
    }

    /** A record larger than the whole buffer still gets through, alone. */
    private boolean fits(int bytes) {
        return usedBytes + bytes <= capacity || queued.isEmpty();
    }

    private boolean awaitRoom(int bytes) {
        Standstill standstill = new Standstill(progress());
        while (!fits(bytes)) {
            boolean still =
                    !starting && (progress() == stalledAtProgress || standstill.observe(progress()) >= stall.toNanos());
            if (still && overflow != Overflow.BLOCK) {
                stalledAtProgress = progress();
                return false;
            }
            queue.beat();
            await(forWaiters, Math.min(Standstill.LOOK_NANOS, stall.toNanos() / 4));
        }
        return true;
    }

    private void discard(RecordBatch batch) {
        if (batch.isNotice()) {
            announced.addAndGet(-batch.announces);
            noticeOnItsWay = false;
        } else {
            ledger.drop((long) batch.count() - batch.settled);
        }
        usedBytes -= batch.size();
    }

    private void recycle(RecordBatch batch) {
        if (batch.bytes.length == batchBytes && (spares.size() - 1L) * batchBytes < capacity) {
            batch.clear();
            spares.push(batch);
        }
    }

    /** While the writer is known to start soon, its silence is no standstill. */
    public void setStarting(boolean value) {
        starting = value;
    }

    public void dropUnencoded() {
        ledger.offer(1);
        ledger.drop(1);
    }

    /** Whether a loss notice would get through: none is waiting, and the sink is idle or has moved since. */
    public boolean isReadyForNotice(long earlierProgress) {
        lock.lock();
        try {
            return !noticeOnItsWay && !closed && (usedBytes == 0 || progress() != earlierProgress);
        } finally {
            lock.unlock();
        }
    }

    /** Queues a notice, whatever the bound; with null, the loss was told some other way. */
    public void announce(@Nullable RecordBatch notice, long lost) {
        lock.lock();
        try {
            announced.addAndGet(lost);
            if (notice != null) {
                notice.announces = lost;
                noticeOnItsWay = true;
                enqueue(notice);
                LockSupport.unpark(parkedWriter);
            }
        } finally {
            lock.unlock();
        }
    }

    /** The number of lost events that notices have told of, or are about to. */
    public long announced() {
        return announced.get();
    }

    /** Rises whenever the sink settles records. */
    public long progress() {
        return progress.get();
    }

    // The writer's side.

    /** The oldest batch with unsettled records, or null if none came within the time. */
    @Nullable
    RecordBatch next(long nanos) {
        lock.lock();
        try {
            if (inFlight != null && inFlight.settled == inFlight.count()) {
                recycle(inFlight);
                inFlight = null;
            }
            if (inFlight == null && !closed && nanosUntilReady() > 0) {
                parkWriter(Math.min(nanos, nanosUntilReady()));
            }
            while (spares.size() > SPARES_WHEN_IDLE && System.nanoTime() - lastQueuedAt > IDLE_NANOS) {
                spares.removeLast();
            }
            if (inFlight == null && nanosUntilReady() <= 0) {
                inFlight = queued.poll();
            }
            return inFlight;
        } finally {
            lock.unlock();
        }
    }

    private void parkWriter(long nanos) {
        parkedWriter = Thread.currentThread();
        lock.unlock();
        try {
            Daemons.park(nanos);
        } finally {
            lock.lock();
            parkedWriter = null;
        }
    }

    private long nanosUntilReady() {
        RecordBatch oldest = queued.peek();
        if (oldest == null) {
            return Long.MAX_VALUE;
        }
        return queued.size() > 1 || oldest.id <= urgentId ? 0 : oldest.queuedAt + delayNanos - System.nanoTime();
    }

    void settle(RecordBatch batch, int records, Outcome outcome) {
        lock.lock();
        try {
            batch.settled += records;
            if (!batch.equals(inFlight) || records == 0) {
                // The close has given up on this batch, and counted it.
                return;
            }
            if (batch.isNotice()) {
                noticeOnItsWay = false;
            } else {
                switch (outcome) {
                    case WRITTEN -> ledger.write(records);
                    case REJECTED -> ledger.drop(records);
                    case SPOOLED -> ledger.spool(records);
                }
            }
            failing = false;
            progress.incrementAndGet();
            if (batch.settled == batch.count()) {
                usedBytes -= batch.size();
                forWaiters.signalAll();
            }
        } finally {
            lock.unlock();
        }
    }

    /** Notes a failed attempt and waits before the next, unless somebody is waiting for the records. */
    void backOff(long nanos) {
        lock.lock();
        try {
            failures++;
            if (!failing) {
                failing = true;
                failingSince = System.nanoTime();
            }
            forWaiters.signalAll();
            long until = System.nanoTime() + nanos;
            while (!hurried && !closed && until - System.nanoTime() > 0) {
                parkWriter(until - System.nanoTime());
            }
            hurried = false;
        } finally {
            lock.unlock();
        }
    }

    void wakeWriter() {
        lock.lock();
        try {
            LockSupport.unpark(parkedWriter);
        } finally {
            lock.unlock();
        }
    }

    boolean isClosed() {
        lock.lock();
        try {
            return closed;
        } finally {
            lock.unlock();
        }
    }

    // Flush, exit and close.

    /**
     * Waits until the records that the buffer holds now are settled.
     *
     * @param leaving whether to give up on a sink that fails again after it has been failing for the stall time
     */
    public boolean awaitSettled(long deadline, boolean leaving) {
        boolean interrupted = false;
        lock.lock();
        try {
            long mark = lastId;
            urgentId = mark;
            long failuresBefore = failures;
            hurried = failing;
            LockSupport.unpark(parkedWriter);
            while (holdsUpTo(mark)) {
                long now = System.nanoTime();
                boolean hopeless = failing && failures > failuresBefore && now - failingSince >= stall.toNanos();
                if (deadline - now <= 0 || (leaving && hopeless)) {
                    return false;
                }
                interrupted |= await(forWaiters, Math.min(deadline - now, Standstill.LOOK_NANOS));
            }
            return true;
        } finally {
            lock.unlock();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private boolean holdsUpTo(long id) {
        RecordBatch oldest = inFlight != null && inFlight.settled < inFlight.count() ? inFlight : queued.peek();
        return oldest != null && oldest.id <= id;
    }

    /** From now on, a stuck sink with the policy {@code block} does not keep the others from their last events. */
    public void stopBlocking() {
        lock.lock();
        try {
            if (overflow == Overflow.BLOCK) {
                overflow = Overflow.WAIT;
            }
        } finally {
            lock.unlock();
        }
    }

    /** Drops whatever is unsettled, and all that comes later. */
    void close() {
        lock.lock();
        try {
            closed = true;
            if (inFlight != null && inFlight.settled < inFlight.count()) {
                discard(inFlight);
            }
            inFlight = null;
            while (!queued.isEmpty()) {
                discard(queued.remove());
            }
            // The flusher may be waiting with more.
            ledger.drop(Long.MAX_VALUE);
            spares.clear();
            LockSupport.unpark(parkedWriter);
            forWaiters.signalAll();
        } finally {
            lock.unlock();
        }
    }

    /** The events that the sink itself has lost. */
    public long dropped() {
        return ledger.dropped();
    }

    /** The counters, with events that were meant for this sink and never reached its buffer. */
    public SinkCounts counts(long missed) {
        return ledger.counts(missed, problems.errors());
    }

    /** Returns whether the wait was interrupted, which clears the thread's flag. */
    @SuppressWarnings("WaitNotInLoop") // every caller loops
    private static boolean await(Condition condition, long nanos) {
        try {
            long unused = condition.awaitNanos(nanos);
            return false;
        } catch (InterruptedException e) {
            return true;
        }
    }
}
