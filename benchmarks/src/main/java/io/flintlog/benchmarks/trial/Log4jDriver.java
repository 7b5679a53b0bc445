package io.flintlog.benchmarks.trial;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.Logger;
import org.apache.logging.log4j.core.async.AsyncLoggerContext;
import org.apache.logging.log4j.core.async.BasicAsyncLoggerContextSelector;
import org.apache.logging.log4j.core.config.Configuration;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.apache.logging.log4j.core.jmx.RingBufferAdmin;
import org.apache.logging.log4j.message.StringMapMessage;

/**
 * Log4j 2 with all loggers asynchronous. The setting {@code template} is the URI of another event template; other
 * settings are Log4j's system properties.
 */
final class Log4jDriver implements Driver {
    private static final String TEMPLATE = "classpath:io/flintlog/benchmarks/trial/log4j-template.json";

    private final AsyncLoggerContext context;
    private final Logger logger;

    Log4jDriver(Path file, Map<String, String> settings) {
        System.setProperty("log4j2.contextSelector", BasicAsyncLoggerContextSelector.class.getName());
        System.setProperty("log4j2.asyncLoggerRingBufferSize", Integer.toString(QUEUE_SLOTS));
        // With the default strategy, every caller takes a lock to wake the background thread.
        System.setProperty("log4j2.asyncLoggerWaitStrategy", "Sleep");
        System.setProperty("log4j2.asyncQueueFullPolicy", "Default");
        System.setProperty("log4j2.enableThreadlocals", "true");
        System.setProperty("log4j2.enableDirectEncoders", "true");
        System.setProperty("log4j2.garbagefreeThreadContextMap", "true");
        System.getProperties().putAll(settings);
        context = (AsyncLoggerContext)
                Configurator.initialize(configuration(file, settings.getOrDefault("template", TEMPLATE)));
        logger = context.getLogger(Order.COMPONENT);
    }

    private static Configuration configuration(Path file, String template) {
        var builder = ConfigurationBuilderFactory.newConfigurationBuilder();
        // Puts the map's entries in the place of the template's message, which would hold them all in one string.
        var members = builder.newComponent("EventTemplateAdditionalField")
                .addAttribute("key", "message")
                .addAttribute("format", "JSON")
                .addAttribute("value", "{\"$resolver\": \"map\", \"flatten\": true}");
        var layout = builder.newLayout("JsonTemplateLayout")
                .addAttribute("eventTemplateUri", template)
                .addAttribute("locationInfoEnabled", false)
                .addAttribute("stackTraceEnabled", true)
                .addComponent(members);
        builder.add(builder.newAppender("file", "RandomAccessFile")
                .addAttribute("fileName", file.toString())
                .addAttribute("immediateFlush", false)
                .add(layout));
        builder.add(builder.newRootLogger(Level.INFO, false).add(builder.newAppenderRef("file")));
        return builder.build(false);
    }

    @Override
    public void info(long id, double amount, String customer) {
        logger.info(message(id, amount, customer));
    }

    @Override
    public void info(long id, double amount, String customer, Throwable cause) {
        logger.info(message(id, amount, customer), cause);
    }

    @Override
    public void info(long id, double amount, String customer, Basket basket) {
        logger.info(message(id, amount, customer).with(Basket.KEY, basket.asMap));
    }

    @Override
    public void debug(long id, double amount, String customer) {
        if (logger.isDebugEnabled()) {
            logger.debug(message(id, amount, customer));
        }
    }

    /** The keys come in sorted order, which spares the map from moving entries. */
    private static StringMapMessage message(long id, double amount, String customer) {
        return new StringMapMessage(4)
                .with(Order.AMOUNT, amount)
                .with(Order.CUSTOMER, customer)
                .with("message", Order.MESSAGE)
                .with(Order.ID, id);
    }

    @Override
    public void drain(long logged) {
        awaitEmptyRing();
    }

    @Override
    public void close() {
        // Log4j's own drain sleeps in steps of 50 ms, which would count against it.
        awaitEmptyRing();
        context.stop(1, TimeUnit.MINUTES);
    }

    private void awaitEmptyRing() {
        RingBufferAdmin ring = context.createRingBufferAdmin();
        while (ring.getRemainingCapacity() < ring.getBufferSize()) {
            LockSupport.parkNanos(200_000);
        }
    }
}
