package io.flintlog.benchmarks.trial;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.util.LogbackMDCAdapter;
import ch.qos.logback.core.FileAppender;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import net.logstash.logback.composite.JsonProviders;
import net.logstash.logback.composite.loggingevent.KeyValuePairsJsonProvider;
import net.logstash.logback.composite.loggingevent.SequenceJsonProvider;
import net.logstash.logback.composite.loggingevent.StackTraceJsonProvider;
import net.logstash.logback.encoder.LoggingEventCompositeJsonEncoder;
import org.slf4j.LoggerFactory;

/** Logback with an AsyncAppender that never discards, and the logstash encoder. */
final class LogbackDriver implements Driver {
    private final LoggerContext context;
    private final Logger logger;
    private final boolean writesStacks;

    /** Gives {@code seq}, and shows progress: the worker empties the queue long before it has encoded what it took. */
    private final AtomicLong encoded = new AtomicLong();

    /** Unless the program goes through SLF4J's factory, Logback is spared its search for a configuration. */
    LogbackDriver(Path file, boolean throughSlf4j, boolean writesStacks) {
        this.writesStacks = writesStacks;
        if (throughSlf4j) {
            context = (LoggerContext) LoggerFactory.getILoggerFactory();
            context.reset();
        } else {
            context = new LoggerContext();
            context.setMDCAdapter(new LogbackMDCAdapter());
        }
        logger = context.getLogger(Order.COMPONENT);
        logger.setLevel(Level.INFO);
        logger.addAppender(LogbackTuning.async(context, new FileAppender<>(), file, encoder()));
        context.start();
    }

    private LoggingEventCompositeJsonEncoder encoder() {
        var sequence = new SequenceJsonProvider();
        sequence.setSequenceProvider(event -> encoded.incrementAndGet());

        LoggingEventCompositeJsonEncoder encoder = LogbackTuning.jsonEncoder(context);
        JsonProviders<ILoggingEvent> members = encoder.getProviders();
        members.addProvider(LogbackTuning.named("seq", sequence));
        members.addProvider(new KeyValuePairsJsonProvider());
        if (writesStacks) {
            members.addProvider(LogbackTuning.named("stack", new StackTraceJsonProvider()));
        }
        encoder.start();
        return encoder;
    }

    @Override
    public void info(long id, double amount, String customer) {
        logger.atInfo()
                .addKeyValue(Order.ID, id)
                .addKeyValue(Order.AMOUNT, amount)
                .addKeyValue(Order.CUSTOMER, customer)
                .log(Order.MESSAGE);
    }

    @Override
    public void info(long id, double amount, String customer, Throwable cause) {
        logger.atInfo()
                .addKeyValue(Order.ID, id)
                .addKeyValue(Order.AMOUNT, amount)
                .addKeyValue(Order.CUSTOMER, customer)
                .setCause(cause)
                .log(Order.MESSAGE);
    }

    @Override
    public void info(long id, double amount, String customer, Basket basket) {
        logger.atInfo()
                .addKeyValue(Order.ID, id)
                .addKeyValue(Order.AMOUNT, amount)
                .addKeyValue(Order.CUSTOMER, customer)
                .addKeyValue(Basket.KEY, basket.asMap)
                .log(Order.MESSAGE);
    }

    @Override
    public void debug(long id, double amount, String customer) {
        if (logger.isDebugEnabled()) {
            logger.atDebug()
                    .addKeyValue(Order.ID, id)
                    .addKeyValue(Order.AMOUNT, amount)
                    .addKeyValue(Order.CUSTOMER, customer)
                    .log(Order.MESSAGE);
        }
    }

    @Override
    public void drain(long logged) {
        while (encoded.get() < logged) {
            LockSupport.parkNanos(200_000);
        }
    }

    @Override
    public void close() {
        context.stop();
    }
}
