package io.flintlog.benchmarks.trial;

/** The event that every contender logs. Its values follow from its id, so that a line can be checked on its own. */
public final class Order {
    public static final String COMPONENT = "orders";
    public static final String MESSAGE = "Order placed";
    public static final String ID = "order_id";
    public static final String AMOUNT = "amount";
    public static final String CUSTOMER = "customer";

    /** Past the cache of boxed longs, and far enough from the next power of ten that all ids are equally wide. */
    static final long FIRST_ID = 100_000_000;

    private Order() {}

    /** A price with two decimals. */
    public static double amount(long id) {
        return (id % 10_000) / 100.0;
    }

    /** A new string at each call. */
    public static String customer(long id) {
        return "customer-" + id;
    }
}
