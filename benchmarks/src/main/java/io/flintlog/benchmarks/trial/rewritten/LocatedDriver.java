package io.flintlog.benchmarks.trial.rewritten;

import io.flintlog.benchmarks.trial.FlintlogDriver;
import io.flintlog.benchmarks.trial.Order;
import java.nio.file.Path;
import java.util.Map;

/** The call of the plain Flintlog driver, with its location put in by the build. */
public final class LocatedDriver extends FlintlogDriver {
    public LocatedDriver(Path file, Map<String, String> settings) {
        super(file, settings);
    }

    @Override
    public void info(long id, double amount, String customer) {
        logger.info(Order.MESSAGE)
                .with(Order.ID, id)
                .with(Order.AMOUNT, amount)
                .with(Order.CUSTOMER, customer)
                .fire();
    }
}
