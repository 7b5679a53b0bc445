package io.flintlog.benchmarks.trial;

import ch.qos.logback.classic.AsyncAppender;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.FileAppender;
import ch.qos.logback.core.encoder.Encoder;
import ch.qos.logback.core.util.FileSize;
import java.nio.file.Path;
import net.logstash.logback.composite.AbstractFieldJsonProvider;
import net.logstash.logback.composite.JsonProviders;
import net.logstash.logback.composite.loggingevent.LogLevelJsonProvider;
import net.logstash.logback.composite.loggingevent.LoggerNameJsonProvider;
import net.logstash.logback.composite.loggingevent.LoggingEventFormattedTimestampJsonProvider;
import net.logstash.logback.composite.loggingevent.LoggingEventThreadNameJsonProvider;
import net.logstash.logback.composite.loggingevent.MessageJsonProvider;
import net.logstash.logback.encoder.LoggingEventCompositeJsonEncoder;

/** How every suite sets Logback up for speed. */
public final class LogbackTuning {
    private LogbackTuning() {}

    /** Starts the file appender with a large buffer, behind a queue that never discards. */
    public static AsyncAppender async(
            LoggerContext context, FileAppender<ILoggingEvent> appender, Path file, Encoder<ILoggingEvent> encoder) {
        appender.setContext(context);
        appender.setImmediateFlush(false);
        appender.setBufferSize(new FileSize(256 * FileSize.KB_COEFFICIENT));
        AsyncAppender async = new AsyncAppender();
        async.setContext(context);
        async.setQueueSize(Backend.QUEUE_SLOTS);
        async.setDiscardingThreshold(0);
        async.setNeverBlock(false);
        async.setMaxFlushTime(0);
        async.setIncludeCallerData(false);
        async.addAppender(started(context, appender, file, encoder));
        async.start();
        return async;
    }

    /** Starts the file appender with the settings that it has. */
    public static FileAppender<ILoggingEvent> started(
            LoggerContext context, FileAppender<ILoggingEvent> appender, Path file, Encoder<ILoggingEvent> encoder) {
        appender.setContext(context);
        appender.setName("file");
        appender.setFile(file.toString());
        appender.setEncoder(encoder);
        appender.start();
        return appender;
    }

    /** An encoder of the members that every line has. The caller adds its own, and starts it. */
    public static LoggingEventCompositeJsonEncoder jsonEncoder(LoggerContext context) {
        // The default pattern stays, because the encoder has a fast path for it.
        var timestamp = new LoggingEventFormattedTimestampJsonProvider();
        timestamp.setTimeZone("UTC");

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
        return encoder;
    }

    public static AbstractFieldJsonProvider<ILoggingEvent> named(
            String name, AbstractFieldJsonProvider<ILoggingEvent> member) {
        member.setFieldName(name);
        return member;
    }
}
