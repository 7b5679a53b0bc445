package io.flintlog.benchmarks.trial;

/** One logging library, set up to write a file. Any thread may log. */
public interface Driver extends Backend {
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
}
