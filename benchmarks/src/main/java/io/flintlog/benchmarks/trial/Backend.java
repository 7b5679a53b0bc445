package io.flintlog.benchmarks.trial;

import java.io.IOException;

/** A logging library that has been set up and started. The trial's main thread drains and closes it. */
public interface Backend {
    /** The same for every library. */
    int QUEUE_SLOTS = 65_536;

    /** Returns when the background threads have dealt with all events, of which there were this many so far. */
    void drain(long logged);

    /** Stops the library. The file is complete when this returns. */
    void close() throws IOException;
}
