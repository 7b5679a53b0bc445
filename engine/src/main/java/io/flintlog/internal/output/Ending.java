package io.flintlog.internal.output;

/** Whether a sink's engine is in its last drain. */
public final class Ending {
    private volatile boolean begun;
    private volatile boolean sinkStarted;

    public void begin() {
        begun = true;
    }

    void sinkHasStarted() {
        sinkStarted = true;
    }

    /** Never within the first tick: a sink that waited there for its background work would not get to its events. */
    public boolean isNow() {
        return begun && sinkStarted;
    }
}
