package io.flintlog.benchmarks.trial;

import java.io.IOException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A program that knows only SLF4J. The other driver has set up the provider, and drains and stops it. */
final class Slf4jDriver implements Driver {
    private final Logger logger = LoggerFactory.getLogger(Order.COMPONENT);
    private final Driver provider;
    private final boolean fluent;

    /** Unless it is fluent, the values are arguments of the message. */
    Slf4jDriver(Driver provider, boolean fluent) {
        this.provider = provider;
        this.fluent = fluent;
    }

    @Override
    public void info(long id, double amount, String customer) {
        if (fluent) {
            logger.atInfo()
                    .addKeyValue(Order.ID, id)
                    .addKeyValue(Order.AMOUNT, amount)
                    .addKeyValue(Order.CUSTOMER, customer)
                    .log(Order.MESSAGE);
        } else {
            logger.info("Order placed: {} for {} by {}", id, amount, customer);
        }
    }

    @Override
    public void debug(long id, double amount, String customer) {
        if (logger.isDebugEnabled()) {
            logger.debug("Order placed: {} for {} by {}", id, amount, customer);
        }
    }

    @Override
    public void drain(long logged) {
        provider.drain(logged);
    }

    @Override
    public void close() throws IOException {
        provider.close();
    }
}
