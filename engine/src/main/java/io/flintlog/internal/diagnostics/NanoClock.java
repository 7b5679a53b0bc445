package io.flintlog.internal.diagnostics;

/** The monotonic clock, and waiting by it. Unit tests put a fake one in its place. */
public class NanoClock {
    public static final NanoClock SYSTEM = new NanoClock();

    protected NanoClock() {}

    public long now() {
        return System.nanoTime();
    }

    /** May return early. An interrupted thread waits too, and stays interrupted. */
    public void park(long nanos) {
        Daemons.park(nanos);
    }
}
