package io.flintlog.benchmarks.trial;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.async.AsyncLoggerContext;
import org.apache.logging.log4j.core.async.BasicAsyncLoggerContextSelector;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilder;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.apache.logging.log4j.core.config.builder.api.LayoutComponentBuilder;
import org.apache.logging.log4j.core.jmx.RingBufferAdmin;

/** Log4j 2 with all loggers asynchronous, writing one file. */
public class Log4jBackend implements Backend {
    private static final String MIX_TEMPLATE = "classpath:io/flintlog/benchmarks/trial/log4j-service-template.json";

    final AsyncLoggerContext context;

    Log4jBackend(
            Path file,
            Map<String, String> properties,
            Function<ConfigurationBuilder<?>, LayoutComponentBuilder> layout) {
        System.setProperty("log4j2.contextSelector", BasicAsyncLoggerContextSelector.class.getName());
        System.setProperty("log4j2.asyncLoggerRingBufferSize", Integer.toString(QUEUE_SLOTS));
        // With the default strategy, every caller takes a lock to wake the background thread.
        System.setProperty("log4j2.asyncLoggerWaitStrategy", "Sleep");
        System.setProperty("log4j2.asyncQueueFullPolicy", "Default");
        System.setProperty("log4j2.enableThreadlocals", "true");
        System.setProperty("log4j2.enableDirectEncoders", "true");
        System.setProperty("log4j2.garbagefreeThreadContextMap", "true");
        System.getProperties().putAll(properties);

        var builder = ConfigurationBuilderFactory.newConfigurationBuilder();
        builder.add(builder.newAppender("file", "RandomAccessFile")
                .addAttribute("fileName", file.toString())
                .addAttribute("immediateFlush", false)
                .add(layout.apply(builder)));
        builder.add(builder.newRootLogger(Level.INFO, false).add(builder.newAppenderRef("file")));
        context = (AsyncLoggerContext) Configurator.initialize(builder.build(false));
    }

    /** For the service's mix: JSON with the MDC and the stack trace, or else the setting {@code pattern}. */
    public static Backend forMix(Path file, Map<String, String> settings) {
        String pattern = settings.get("pattern");
        return new Log4jBackend(
                file,
                settings,
                builder -> pattern == null
                        ? json(builder, MIX_TEMPLATE)
                        : builder.newLayout("PatternLayout")
                                .addAttribute("pattern", pattern)
                                .addAttribute("charset", "UTF-8"));
    }

    static LayoutComponentBuilder json(ConfigurationBuilder<?> builder, String template) {
        return builder.newLayout("JsonTemplateLayout")
                .addAttribute("eventTemplateUri", template)
                .addAttribute("locationInfoEnabled", false)
                .addAttribute("stackTraceEnabled", true);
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
