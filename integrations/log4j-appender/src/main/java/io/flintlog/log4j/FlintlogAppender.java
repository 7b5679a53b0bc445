package io.flintlog.log4j;

import static java.util.Objects.requireNonNullElse;

import io.flintlog.internal.config.Setting;
import io.flintlog.internal.relay.Relay;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.logging.log4j.core.Appender;
import org.apache.logging.log4j.core.Core;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.appender.AbstractAppender;
import org.apache.logging.log4j.core.async.AsyncLoggerContext;
import org.apache.logging.log4j.core.config.Configuration;
import org.apache.logging.log4j.core.config.Property;
import org.apache.logging.log4j.core.config.plugins.Plugin;
import org.apache.logging.log4j.core.config.plugins.PluginBuilderAttribute;
import org.apache.logging.log4j.core.config.plugins.PluginBuilderFactory;
import org.apache.logging.log4j.core.impl.LocationAware;

/**
 * Sends Log4j's events on to Flintlog's sinks and recorder. It needs no layout, and no async appender before it.
 *
 * <pre>{@code
 * <Flintlog name="flintlog">
 *   <Property name="sink.otlp.url" value="http://collector:4318"/>
 * </Flintlog>
 * }</pre>
 */
@Plugin(name = "Flintlog", category = Core.CATEGORY_NAME, elementType = Appender.ELEMENT_TYPE, printObject = true)
public final class FlintlogAppender extends AbstractAppender implements LocationAware {
    /** Collects the appender's attributes. Each of its properties is one of Flintlog's keys. */
    public static final class Builder extends AbstractAppender.Builder<Builder>
            implements org.apache.logging.log4j.core.util.Builder<FlintlogAppender> {
        @PluginBuilderAttribute
        private boolean includeLocation;

        private Builder() {}

        /** Whether every event gets its call site. Otherwise Flintlog's key {@code location} decides. */
        public Builder setIncludeLocation(boolean value) {
            includeLocation = value;
            return this;
        }

        @Override
        public FlintlogAppender build() {
            if (getLayout() != null) {
                LOGGER.error("The layout of the appender {} is not used: set Flintlog's key format", getName());
            }
            return new FlintlogAppender(this);
        }
    }

    private final Relay relay;
    private final boolean includeLocation;
    private final boolean allLoggersAreAsync;

    private FlintlogAppender(Builder builder) {
        super(builder.getName(), builder.getFilter(), null, builder.isIgnoreExceptions(), Property.EMPTY_ARRAY);
        List<Setting> settings = new ArrayList<>();
        for (Property property : requireNonNullElse(builder.getPropertyArray(), Property.EMPTY_ARRAY)) {
            settings.add(new Setting(property.getName(), valueOf(property), "Log4j appender " + getName()));
        }
        Configuration configuration = builder.getConfiguration();
        this.relay = configuration == null
                ? new Relay(this, this, settings)
                : new Relay(requireNonNullElse(configuration.getLoggerContext(), this), configuration, settings);
        this.includeLocation = builder.includeLocation;
        this.allLoggersAreAsync =
                configuration != null && configuration.getLoggerContext() instanceof AsyncLoggerContext;
    }

    /** Log4j 2.17.2 keeps an element's value only as the raw one, which earlier versions do not have. */
    private static String valueOf(Property property) {
        try {
            return property.getValue().isEmpty() ? property.getRawValue() : property.getValue();
        } catch (NoSuchMethodError earlier) {
            return "";
        }
    }

    /** Starts the description of an appender. */
    @PluginBuilderFactory
    public static Builder newBuilder() {
        return new Builder();
    }

    @Override
    public synchronized void start() {
        if (isStarted()) {
            return;
        }
        relay.open(new Relay.Status(
                problem -> LOGGER.error("Flintlog: {}", problem), problem -> LOGGER.warn("Flintlog: {}", problem)));
        super.start();
    }

    @Override
    public void append(LogEvent event) {
        Log4jEvents.send(event, relay, includeLocation);
    }

    /** An async logger takes a location only if it has includeLocation itself and one of its appenders wants it. */
    @Override
    public boolean requiresLocation() {
        return includeLocation || allLoggersAreAsync;
    }

    /** The wait is bounded by Flintlog's {@code shutdown.timeout}: Log4j's own timeout is zero by default. */
    @Override
    public synchronized boolean stop(long timeout, TimeUnit unit) {
        boolean stopped = super.stop(timeout, unit);
        relay.close();
        return stopped;
    }
}
