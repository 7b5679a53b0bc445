package io.flintlog.logback;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.LoggerContextListener;
import ch.qos.logback.core.Context;
import io.flintlog.internal.relay.Relay;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Closes an appender's relay at the right time. Logback stops every appender before it reads its file again, and the
 * engine should outlast that: it may hold events for a receiver that is down.
 */
final class ContextWatch implements LoggerContextListener {
    private static final Duration TIME_TO_RECONFIGURE = Duration.ofSeconds(10);
    private static final AtomicLong WATCHES = new AtomicLong();

    private final Context context;
    private final Relay relay;

    /** A reset clears the context's objects before it stops the appenders. */
    private final String key = ContextWatch.class.getName() + WATCHES.incrementAndGet();

    private volatile boolean appenderStopped;
    private volatile boolean contextStopped;

    ContextWatch(Context context, Relay relay) {
        this.context = context;
        this.relay = relay;
        context.putObject(key, true);
        if (context instanceof LoggerContext loggers) {
            for (LoggerContextListener listener : loggers.getCopyOfListenerList()) {
                if (listener instanceof ContextWatch earlier && earlier.appenderStopped) {
                    loggers.removeListener(earlier);
                }
            }
            loggers.addListener(this);
        }
    }

    void appenderStopped() {
        appenderStopped = true;
        if (context.getObject(key) == null && !contextStopped) {
            relay.closeUnlessReplaced(TIME_TO_RECONFIGURE);
        }
        // Read again: an async appender's worker may stop the appender while another thread stops the context.
        if (context.getObject(key) != null || contextStopped) {
            relay.close();
        }
    }

    /** A stop begins with a reset, which this must survive. */
    @Override
    public boolean isResetResistant() {
        return true;
    }

    /** An async appender that gave up waiting for its worker has not stopped ours yet. The worker will. */
    @Override
    public void onStop(LoggerContext stopped) {
        contextStopped = true;
        if (appenderStopped) {
            relay.close();
        }
    }

    @Override
    public void onStart(LoggerContext started) {}

    @Override
    public void onReset(LoggerContext reset) {}

    @Override
    public void onLevelChange(Logger logger, Level level) {}
}
