package io.flintlog.benchmarks.trial;

import io.flintlog.Engine;
import io.flintlog.FieldWriter;
import io.flintlog.Flintlog;
import io.flintlog.Log;
import io.flintlog.LogFormat;
import io.flintlog.Loggable;
import io.flintlog.Logger;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;

/** Flintlog's global engine with a json file. The settings are any of its configuration keys. */
public class FlintlogDriver implements Driver {
    private final Engine engine;
    protected final Logger logger;

    public FlintlogDriver(Path file, Map<String, String> settings) {
        Flintlog.Builder builder = Flintlog.builder().format(LogFormat.JSON).set("sink.file.path", file.toString());
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            builder = builder.set(setting.getKey(), setting.getValue());
        }
        engine = builder.init();
        logger = Log.logger(Order.COMPONENT);
    }

    @Override
    public void info(long id, double amount, String customer) {
        logger.info(Order.MESSAGE)
                .with(Order.ID, id)
                .with(Order.AMOUNT, amount)
                .with(Order.CUSTOMER, customer)
                .fire();
    }

    @Override
    public void info(long id, double amount, String customer, Throwable cause) {
        logger.info(Order.MESSAGE)
                .with(Order.ID, id)
                .with(Order.AMOUNT, amount)
                .with(Order.CUSTOMER, customer)
                .cause(cause)
                .fire();
    }

    @Override
    public void info(long id, double amount, String customer, Basket basket) {
        logger.info(Order.MESSAGE)
                .with(Order.ID, id)
                .with(Order.AMOUNT, amount)
                .with(Order.CUSTOMER, customer)
                .with(Basket.KEY, new LoggableBasket(basket))
                .fire();
    }

    private record LoggableBasket(Basket basket) implements Loggable {
        @Override
        public void writeTo(FieldWriter fields) {
            for (int i = 0; i < Basket.MEMBERS; i++) {
                fields.with(basket.keys[i], basket.values[i]);
            }
        }
    }

    @Override
    public void debug(long id, double amount, String customer) {
        logger.debug(Order.MESSAGE)
                .with(Order.ID, id)
                .with(Order.AMOUNT, amount)
                .with(Order.CUSTOMER, customer)
                .fire();
    }

    @Override
    public void drain(long logged) {
        if (!engine.flush(Duration.ofMinutes(1))) {
            throw new IllegalStateException("Flintlog dropped events or did not flush: " + engine.stats());
        }
    }

    @Override
    public void close() {
        engine.close();
    }
}
