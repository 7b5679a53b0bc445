package io.flintlog.benchmarks.trial;

/** What an event carries beside its order. */
public enum Shape {
    PLAIN {
        @Override
        void log(Driver driver, long id) {
            driver.info(id, Order.amount(id), Order.customer(id));
        }
    },

    /** A new exception each time, as in an application, which pays for making it. */
    EXCEPTION {
        @Override
        void log(Driver driver, long id) {
            driver.info(id, Order.amount(id), Order.customer(id), failAfter(FRAMES - FRAMES_OF_THE_CALLER));
        }
    },

    LARGE {
        @Override
        void log(Driver driver, long id) {
            driver.info(id, Order.amount(id), Order.customer(id), Basket.FULL);
        }
    };

    public static final int FRAMES = 30;

    /** From the start of the thread to {@link #log}. */
    private static final int FRAMES_OF_THE_CALLER = 5;

    abstract void log(Driver driver, long id);

    private static Throwable failAfter(int frames) {
        return frames <= 1 ? new IllegalStateException("payment declined") : failAfter(frames - 1);
    }
}
