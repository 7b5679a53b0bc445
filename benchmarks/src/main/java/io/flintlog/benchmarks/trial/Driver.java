package io.flintlog.benchmarks.trial;

import java.io.IOException;

/** One logging library, set up to write a file. Any thread may log; the trial's main thread drains and closes. */
public interface Driver {
    /** The same for every library. */
    int QUEUE_SLOTS = 65_536;

    /** Logs an {@link Order} at INFO, which is enabled. */
    void info(long id, double amount, String customer);

    /** The same, with an exception. */
    default void info(long id, double amount, String customer, Throwable cause) {
        throw new UnsupportedOperationException("this driver logs plain orders only");
    }

    /** The same, with a large object. */
    default void info(long id, double amount, String customer, Basket basket) {
        throw new UnsupportedOperationException("this driver logs plain orders only");
    }

    /** Logs an {@link Order} at DEBUG, which is disabled. */
    void debug(long id, double amount, String customer);

    /** Returns when the background threads have dealt with all events, of which there were this many so far. */
    void drain(long logged);

    /** Stops the library. The file is complete when this returns. */
    void close() throws IOException;
}
