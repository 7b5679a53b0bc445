package io.flintlog.stress.soak;

import java.time.Duration;

/** Exhausts the heap for real, so that every thread of the JVM gets OutOfMemoryErrors. */
final class FullHeap {
    private static Object[] hoard;

    private FullHeap() {}

    static void holdFor(Duration time) {
        long nanos = time.toNanos();
        long fullSince = System.nanoTime();
        for (int size = 1 << 16; size > 1 || System.nanoTime() - fullSince < nanos; ) {
            try {
                Object[] next = new Object[size];
                next[0] = hoard;
                hoard = next;
            } catch (OutOfMemoryError full) {
                fullSince = size > 1 ? System.nanoTime() : fullSince;
                size = Math.max(1, size / 32);
            }
        }
        hoard = null;
    }
}
