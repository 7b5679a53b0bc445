package io.flintlog.benchmarks.trial;

import ch.qos.logback.classic.AsyncAppender;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.util.LogbackMDCAdapter;
import ch.qos.logback.core.FileAppender;
import ch.qos.logback.core.util.FileSize;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import net.logstash.logback.composite.AbstractFieldJsonProvider;
import net.logstash.logback.composite.JsonProviders;
import net.logstash.logback.composite.loggingevent.KeyValuePairsJsonProvider;
import net.logstash.logback.composite.loggingevent.LogLevelJsonProvider;
import net.logstash.logback.composite.loggingevent.LoggerNameJsonProvider;
import net.logstash.logback.composite.loggingevent.LoggingEventFormattedTimestampJsonProvider;
import net.logstash.logback.composite.loggingevent.LoggingEventThreadNameJsonProvider;
import net.logstash.logback.composite.loggingevent.MessageJsonProvider;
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
        AsyncAppender async = new AsyncAppender();
        async.setContext(context);
        async.setQueueSize(QUEUE_SLOTS);
        async.setDiscardingThreshold(0);
        async.setNeverBlock(false);
        async.setMaxFlushTime(0);
        async.setIncludeCallerData(false);
        async.addAppender(fileAppender(file));
        async.start();
        logger.setLevel(Level.INFO);
        logger.addAppender(async);
        context.start();
    }

    private FileAppender<ILoggingEvent> fileAppender(Path file) {
        FileAppender<ILoggingEvent> appender = new FileAppender<>();
        appender.setContext(context);
        appender.setName("file");
        appender.setFile(file.toString());
        appender.setImmediateFlush(false);
        appender.setBufferSize(new FileSize(256 * FileSize.KB_COEFFICIENT));
        appender.setEncoder(encoder());
        appender.start();
        return appender;
    }

    private LoggingEventCompositeJsonEncoder encoder() {
        // The default pattern stays, because the encoder has a fast path for it.
        var timestamp = new LoggingEventFormattedTimestampJsonProvider();
        timestamp.setTimeZone("UTC");
        var sequence = new SequenceJsonProvider();
        sequence.setSequenceProvider(event -> encoded.incrementAndGet());

        var encoder = new LoggingEventCompositeJsonEncoder();
        encoder.setContext(context);
        // The search for Jackson modules would only delay the first line.
        encoder.setFindAndRegisterJacksonModules(false);
        JsonProviders<ILoggingEvent> members = encoder.getProviders();
        members.addProvider(named("timestamp", timestamp));
        members.addProvider(named("level", new LogLevelJsonProvider()));
        members.addProvider(named("component", new LoggerNameJsonProvider()));
        members.addProvider(named("message", new MessageJsonProvider()));
        members.addProvider(named("thread", new LoggingEventThreadNameJsonProvider()));
        members.addProvider(named("seq", sequence));
        members.addProvider(new KeyValuePairsJsonProvider());
        if (writesStacks) {
            members.addProvider(named("stack", new StackTraceJsonProvider()));
        }
        encoder.start();
        return encoder;
    }

    private static AbstractFieldJsonProvider<ILoggingEvent> named(
            String name, AbstractFieldJsonProvider<ILoggingEvent> member) {
        member.setFieldName(name);
        return member;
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
