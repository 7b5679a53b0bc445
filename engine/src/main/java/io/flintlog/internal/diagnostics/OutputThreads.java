package io.flintlog.internal.diagnostics;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The flusher and the writers of one engine. It tells whether they depend on the calling thread. */
public final class OutputThreads {
    /** Lock owners may form a circle of their own. */
    private static final int MAX_LOCK_CHAIN = 16;

    private static final AtomicInteger ENGINES_MADE = new AtomicInteger();

    private static volatile @Nullable BooleanSupplier furtherEvidence;

    /** An array, since reading it must need no heap. */
    private volatile OutputThread[] members = {};

    /** How many of the members are waiting at another engine's full queue. */
    private final AtomicInteger waitingElsewhere = new AtomicInteger();

    /** The drains of the exiting engines that the members have logged to without waiting. */
    private final Set<Runnable> owedDrains = ConcurrentHashMap.newKeySet();

    public OutputThreads() {
        ENGINES_MADE.incrementAndGet();
    }

    public synchronized OutputThread add(String threadName) {
        OutputThread member = new OutputThread(this, threadName);
        OutputThread[] next = Arrays.copyOf(members, members.length + 1);
        next[next.length - 1] = member;
        members = next;
        return member;
    }

    public synchronized void remove(OutputThread member) {
        members = Stream.of(members).filter(other -> !other.equals(member)).toArray(OutputThread[]::new);
    }

    /**
     * The output thread that the calling thread is, or is a named helper of. With one engine, a helper's name says all,
     * and the flusher reads it. Several engines may have sinks of the same name, so then its ancestor decides.
     */
    public static @Nullable OutputThread behindCall(String threadName) {
        OutputThread own = OutputThread.current();
        if (own != null || ENGINES_MADE.get() < 2 || !threadName.contains(OutputThread.SINK_PREFIX)) {
            return own;
        }
        OutputThread ancestor = OutputThread.ancestor();
        return ancestor != null && ancestor.isHelperName(threadName) ? ancestor : null;
    }

    /** Whether the calling thread works for any engine, or is named as if it did. */
    public static boolean isCallerOfAnyEngine() {
        return Daemons.isCurrent() || Thread.currentThread().getName().contains(OutputThread.SINK_PREFIX);
    }

    /** Whether the calling thread must never wait for this engine: it is one of its threads, or a named helper. */
    public boolean includeCaller() {
        String name = Thread.currentThread().getName();
        OutputThread behind = behindCall(name);
        return behind != null ? behind.engine.equals(this) : Daemons.isCurrent() || includeHelperName(name);
    }

    /** Whether one of the members is in the origin. */
    public boolean caused(Origin origin) {
        for (OutputThread member : members) {
            if (origin.includes(member)) {
                return true;
            }
        }
        return false;
    }

    public boolean includeHelperName(String threadName) {
        for (OutputThread member : members) {
            if (member.isHelperName(threadName)) {
                return true;
            }
        }
        return false;
    }

    /**
     * If the caller is an output thread, has its engine run the drain when it next drains itself. A sink that copies events to
     * another engine would be far too slow if it waited for each.
     */
    public static boolean leaveToCallersEngine(Runnable drain) {
        OutputThread behind = behindCall(Thread.currentThread().getName());
        if (behind != null) {
            behind.engine.owedDrains.add(drain);
        }
        return behind != null;
    }

    public void drainOtherEngines() {
        for (Runnable drain : List.copyOf(owedDrains)) {
            if (owedDrains.remove(drain)) {
                drain.run();
            }
        }
    }

    /** Notes that the calling thread starts (+1) or ends (-1) a wait at a full queue. */
    public static void countWait(int change) {
        OutputThread own = OutputThread.current();
        if (own != null) {
            own.engine.waitingElsewhere.addAndGet(change);
        }
    }

    /** Gives {@link #dependOnCaller} one more test, which runs on the thread in question. */
    public static void setFurtherEvidence(BooleanSupplier outputWaitsForCaller) {
        furtherEvidence = outputWaitsForCaller;
    }

    /**
     * Whether there is evidence that a member is waiting for the calling thread: a member started it, it holds a lock
     * that a member wants, or two engines are waiting for each other. Slow, so it is asked only at a standstill.
     */
    public boolean dependOnCaller() {
        OutputThread ancestor = OutputThread.ancestor();
        if ((ancestor != null && ancestor.engine.equals(this))
                || (OutputThread.current() != null && waitingElsewhere.get() > 0)) {
            return true;
        }
        for (OutputThread member : members) {
            Thread thread = member.thread();
            if (thread != null && thread.getState() != Thread.State.RUNNABLE && waitsForCallersLock(thread)) {
                return true;
            }
        }
        BooleanSupplier further = furtherEvidence;
        return further != null && further.getAsBoolean();
    }

    private static boolean waitsForCallersLock(Thread member) {
        try {
            long owner = member.getId();
            for (int step = 0; step < MAX_LOCK_CHAIN && owner > 0; step++) {
                ThreadInfo info = ManagementFactory.getThreadMXBean().getThreadInfo(owner);
                owner = info == null ? -1 : info.getLockOwnerId();
                if (owner == Thread.currentThread().getId()) {
                    return true;
                }
            }
            return false;
        } catch (RuntimeException | LinkageError noManagementHere) {
            return false;
        }
    }
}
