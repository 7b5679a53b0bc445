package io.flintlog.logback;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.Context;
import ch.qos.logback.core.UnsynchronizedAppenderBase;
import io.flintlog.internal.config.Setting;
import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.internal.relay.Relay;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sends Logback's events on to Flintlog's sinks and recorder. It needs no encoder, and no async appender before it.
 *
 * <pre>{@code
 * <appender name="FLINTLOG" class="io.flintlog.logback.FlintlogAppender">
 *   <setting>sink.otlp.url = http://collector:4318</setting>
 * </appender>
 * }</pre>
 */
public final class FlintlogAppender extends UnsynchronizedAppenderBase<ILoggingEvent> {
    private final List<Setting> settings = new ArrayList<>();
    private final List<String> problems = new ArrayList<>();
    private volatile boolean includeCallerData;
    private volatile @Nullable Relay relay;
    private @Nullable ContextWatch watch;

    /** For Logback's configurator. */
    public FlintlogAppender() {}

    /** Adds one of Flintlog's keys, written as {@code key = value}, or several on lines of their own. */
    public void addSetting(String lines) {
        for (String line : lines.lines().filter(line -> !line.isBlank()).toList()) {
            int equals = line.indexOf('=');
            if (equals < 0 || line.substring(0, equals).isBlank()) {
                // The text is not quoted, since it may be a secret.
                problems.add("setting " + (settings.size() + problems.size() + 1) + " is not written as key = value");
            } else {
                set(
                        line.substring(0, equals).strip(),
                        line.substring(equals + 1).strip());
            }
        }
    }

    /** Sets one of Flintlog's keys. It counts from the next {@link #start()}. */
    public void set(String key, String value) {
        settings.add(new Setting(key, value, ""));
    }

    /** Whether every event gets its call site. Otherwise Flintlog's key {@code location} decides. */
    public void setIncludeCallerData(boolean value) {
        includeCallerData = value;
    }

    @Override
    public synchronized void start() {
        if (isStarted()) {
            return;
        }
        Context owner = getContext();
        if (owner == null || !LogbackEvents.isSupported()) {
            reject(owner == null ? "it has no context" : "it needs Logback 1.3 or later");
            return;
        }
        problems.forEach(this::reject);
        List<Setting> named = settings.stream()
                .map(setting -> new Setting(setting.key(), setting.value(), source()))
                .toList();
        Relay opened = new Relay(owner, owner, named);
        opened.open(new Relay.Status(this::addError, this::addWarn));
        relay = opened;
        watch = new ContextWatch(owner, opened);
        super.start();
    }

    private String source() {
        return "Logback appender " + getName();
    }

    /** On stderr too, since many files mute Logback's status. */
    private void reject(String problem) {
        Diagnostics.report(source() + ": " + problem);
        addError(source() + ": " + problem);
    }

    @Override
    protected void append(ILoggingEvent event) {
        Relay current = relay;
        if (current != null) {
            LogbackEvents.send(event, current, includeCallerData);
        }
    }

    @Override
    public synchronized void stop() {
        super.stop();
        if (watch != null) {
            watch.appenderStopped();
            watch = null;
        }
    }
}
