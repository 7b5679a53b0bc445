package io.flintlog.internal.engine;

import io.flintlog.internal.config.ConfigFile;
import io.flintlog.internal.config.FileWatch;
import io.flintlog.internal.diagnostics.Daemons;
import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.internal.diagnostics.Problems;
import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import javax.management.MBeanServerFactory;
import org.jspecify.annotations.Nullable;

/** The thread for what may wait: it reloads the configuration file when that changes, and registers with JMX. */
final class Housekeeper implements Runnable {
    /** When to register with JMX. */
    enum Jmx {
        /** Once something else has started an MBean server, which would cost a quiet program 100 ms and more. */
        AUTO,
        ON,
        OFF
    }

    private static final long JMX_LOOK_NANOS = 1_000_000_000;

    private final RunningEngine engine;
    private final @Nullable FileWatch watch;
    private final Jmx jmx;
    private final boolean global;
    private final long intervalNanos;
    private final Thread thread = Daemons.create("flintlog-housekeeper", this);
    private final Problems problems = new Problems("the configuration");
    private @Nullable Runnable unregister;
    private boolean seeksServer;
    private volatile boolean stopped;

    Housekeeper(RunningEngine engine, EnginePlan plan, boolean global) {
        ConfigFile file = plan.configuration().file();
        this.engine = engine;
        this.global = global;
        this.watch = file == null || plan.reloadInterval().isZero() ? null : new FileWatch(file);
        this.jmx = plan.jmx() == Jmx.AUTO && !global ? Jmx.OFF : plan.jmx();
        this.seeksServer = jmx == Jmx.AUTO;
        this.intervalNanos =
                watch == null ? JMX_LOOK_NANOS : plan.reloadInterval().toNanos();
    }

    void start() {
        if (jmx == Jmx.ON) {
            register();
        }
        if (watch != null || seeksServer) {
            thread.start();
        }
    }

    @Override
    public void run() {
        while (!stopped && (watch != null || seeksServer)) {
            Daemons.park(intervalNanos);
            try {
                if (!stopped && watch != null && watch.hasChanged()) {
                    engine.reload(watch.content());
                }
            } catch (IOException unreadable) {
                problems.report("cannot read " + unreadable.getMessage() + "; the running one stays");
            } catch (Throwable failure) {
                problems.report("cannot reload: " + Diagnostics.describe(failure));
            }
            if (seeksServer) {
                register();
            }
        }
    }

    private synchronized void register() {
        try {
            if (!stopped
                    && (jmx == Jmx.ON
                            || !MBeanServerFactory.findMBeanServer(null).isEmpty())) {
                seeksServer = false;
                unregister = EngineMBean.register(engine, global);
            }
        } catch (RuntimeException | LinkageError noJmxHere) {
            seeksServer = false;
            if (jmx == Jmx.ON) {
                Diagnostics.report("cannot register with JMX: " + Diagnostics.describe(noJmxHere));
            }
        }
    }

    synchronized void stop() {
        stopped = true;
        LockSupport.unpark(thread);
        if (unregister != null) {
            unregister.run();
            unregister = null;
        }
    }

    void awaitEnd(long deadline) {
        Daemons.join(thread, deadline);
    }
}
