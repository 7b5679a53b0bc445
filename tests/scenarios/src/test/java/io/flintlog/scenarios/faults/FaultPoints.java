package io.flintlog.scenarios.faults;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** What the instrumented engine calls at each place where it could fail. One place at a time is armed. */
public final class FaultPoints {
    /** The places that have been passed while faults were on, each with the seed of the first such round. */
    static final Map<String, Long> reached = new ConcurrentHashMap<>();

    static volatile long seed;

    static final AtomicInteger thrown = new AtomicInteger();

    /** The exit hook that was added last. The JVM never sees it, so a test can run it. */
    public static volatile Thread exitHook;

    private record Fault(
            String place, Supplier<Throwable> failure, AtomicInteger passesLeft, AtomicInteger throwsLeft) {}

    private static volatile Fault fault;
    private static volatile boolean on;

    private FaultPoints() {}

    /** The place lets so many pass, and then throws so many times. */
    static void arm(String place, Supplier<Throwable> failure, int passes, int times) {
        fault = new Fault(place, failure, new AtomicInteger(passes), new AtomicInteger(times));
        thrown.set(0);
    }

    public static void setOn(boolean value) {
        on = value;
    }

    public static void pass(String place) throws Throwable {
        if (on) {
            reached.putIfAbsent(place, seed);
            Fault armed = fault;
            if (armed.place().equals(place)
                    && armed.passesLeft().getAndDecrement() <= 0
                    && armed.throwsLeft().getAndDecrement() > 0) {
                thrown.incrementAndGet();
                throw armed.failure().get();
            }
        }
    }

    public static void addShutdownHook(Runtime unused, Thread hook) {
        exitHook = hook;
    }
}
