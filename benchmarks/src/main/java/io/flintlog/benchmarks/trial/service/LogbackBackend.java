package io.flintlog.benchmarks.trial.service;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.FileAppender;
import ch.qos.logback.core.encoder.Encoder;
import io.flintlog.benchmarks.trial.Backend;
import io.flintlog.benchmarks.trial.LogbackTuning;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import net.logstash.logback.composite.loggingevent.MdcJsonProvider;
import net.logstash.logback.composite.loggingevent.StackTraceJsonProvider;
import net.logstash.logback.encoder.LoggingEventCompositeJsonEncoder;
import org.slf4j.LoggerFactory;

/** Logback behind SLF4J. Settings: {@code pattern} in place of JSON, and {@code sync=true} for a plain file appender. */
final class LogbackBackend implements Backend {
    private final LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
    private final CountingAppender counting = new CountingAppender();
    private final boolean synchronous;

    /** Shows progress: the worker empties the queue long before it has written what it took. */
    private static final class CountingAppender extends FileAppender<ILoggingEvent> {
        final AtomicLong written = new AtomicLong();

        @Override
        protected void append(ILoggingEvent event) {
            super.append(event);
            written.setRelease(written.getPlain() + 1);
        }
    }

    LogbackBackend(Path file, Map<String, String> settings) {
        context.reset();
        synchronous = Boolean.parseBoolean(settings.get("sync"));
        String pattern = settings.get("pattern");
        Encoder<ILoggingEvent> encoder = pattern == null ? json() : text(pattern);
        encoder.start();
        Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
        root.setLevel(Level.INFO);
        root.addAppender(
                synchronous
                        ? LogbackTuning.started(context, new FileAppender<>(), file, encoder)
                        : LogbackTuning.async(context, counting, file, encoder));
        context.start();
    }

    private Encoder<ILoggingEvent> json() {
        LoggingEventCompositeJsonEncoder encoder = LogbackTuning.jsonEncoder(context);
        encoder.getProviders().addProvider(new MdcJsonProvider());
        encoder.getProviders().addProvider(LogbackTuning.named("stack", new StackTraceJsonProvider()));
        return encoder;
    }

    private Encoder<ILoggingEvent> text(String pattern) {
        PatternLayoutEncoder encoder = new PatternLayoutEncoder();
        encoder.setContext(context);
        encoder.setCharset(StandardCharsets.UTF_8);
        encoder.setPattern(pattern);
        return encoder;
    }

    @Override
    public void drain(long logged) {
        if (synchronous) {
            return;
        }
        while (counting.written.get() < logged) {
            LockSupport.parkNanos(200_000);
        }
        try {
            counting.getOutputStream().flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        context.stop();
    }
}
