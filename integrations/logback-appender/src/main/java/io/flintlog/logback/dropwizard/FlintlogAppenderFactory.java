package io.flintlog.logback.dropwizard;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.core.Appender;
import ch.qos.logback.core.spi.DeferredProcessingAware;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeName;
import io.dropwizard.logging.common.AbstractAppenderFactory;
import io.dropwizard.logging.common.async.AsyncAppenderFactory;
import io.dropwizard.logging.common.filter.FilterFactory;
import io.dropwizard.logging.common.filter.LevelFilterFactory;
import io.dropwizard.logging.common.layout.LayoutFactory;
import io.flintlog.logback.FlintlogAppender;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The appender of {@code type: flintlog}, for the application's log and for the request log.
 *
 * @param <E> the kind of event
 */
@JsonTypeName("flintlog")
public final class FlintlogAppenderFactory<E extends DeferredProcessingAware> extends AbstractAppenderFactory<E> {
    private Map<String, @Nullable Object> settings = Map.of();

    /** For Dropwizard's parser. */
    public FlintlogAppenderFactory() {}

    /** Flintlog's keys. They may be dotted or nested, and a list stands for its items with commas between. */
    @JsonProperty
    public Map<String, @Nullable Object> getSettings() {
        return settings;
    }

    @JsonProperty
    public void setSettings(@Nullable Map<String, @Nullable Object> settings) {
        this.settings = settings == null ? Map.of() : settings;
    }

    @Override
    public Appender<E> build(
            LoggerContext context,
            String applicationName,
            LayoutFactory<E> layoutFactory,
            LevelFilterFactory<E> levelFilterFactory,
            AsyncAppenderFactory<E> asyncAppenderFactory) {
        FlintlogAppender flintlog = new FlintlogAppender();
        flintlog.setName("flintlog");
        flintlog.setContext(context);
        flintlog.setIncludeCallerData(isIncludeCallerData());
        settings.forEach((key, value) -> set(flintlog, key, value));

        Appender<E> appender = new DropwizardAppender<>(flintlog, buildLayout(context, layoutFactory));
        appender.setName("flintlog-appender");
        appender.setContext(context);
        appender.addFilter(levelFilterFactory.build(threshold));
        for (FilterFactory<E> filter : getFilterFactories()) {
            appender.addFilter(filter.build());
        }
        appender.start();
        // Dropwizard's queue discards events when it fills, and Flintlog has its own. Only the throttle needs it.
        return getMessageRate() == null ? appender : wrapAsync(appender, asyncAppenderFactory);
    }

    private static void set(FlintlogAppender appender, String key, @Nullable Object value) {
        if (value instanceof Map<?, ?> nested) {
            nested.forEach((name, inner) -> set(appender, key + "." + name, inner));
        } else if (value instanceof List<?> items) {
            appender.set(key, items.stream().map(String::valueOf).collect(Collectors.joining(",")));
        } else if (value != null) {
            appender.set(key, value.toString());
        }
    }
}
