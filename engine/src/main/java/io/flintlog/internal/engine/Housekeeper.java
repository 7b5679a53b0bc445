package io.flintlog.internal.engine;

import io.flintlog.internal.config.ConfigFile;
import io.flintlog.internal.config.EnginePlan;
import io.flintlog.internal.config.FileWatch;
import io.flintlog.internal.config.SinkPlan;
import io.flintlog.internal.diagnostics.Daemons;
import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.internal.diagnostics.Problems;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import javax.management.MBeanServerFactory;
import org.jspecify.annotations.Nullable;

/** The thread for work that can wait: reloading the configuration file, retrying providers, registering with JMX. */
final class Housekeeper implements Runnable {
    private static final long USUAL_INTERVAL_NANOS = 1_000_000_000;

    /** The pauses between retries double, so the last comes after about four minutes. */
    private static final int PROVIDER_RETRIES = 8;

    private final RunningEngine engine;
    private final @Nullable FileWatch watch;
    /** Null if there is neither a file to watch nor a provider to retry. */
    private final @Nullable Reloader reloader;

    private final EnginePlan.Jmx jmx;
    private final long intervalNanos;
    private final Thread thread = Daemons.create("flintlog-housekeeper", this);
    private final Problems problems = new Problems("the configuration");
    private @Nullable Runnable unregister;
    private boolean seeksServer;
    private boolean formatsAreCold;
    private boolean reloadIsDue;
    private int retries;
    private long nextRetryAt = System.nanoTime() + USUAL_INTERVAL_NANOS;
    private volatile boolean stopped;

    Housekeeper(RunningEngine engine) {
        EnginePlan plan = engine.plan();
        ConfigFile file = plan.configuration().file();
        this.engine = engine;
        this.watch = file == null || plan.reloadInterval().isZero() ? null : new FileWatch(file);
        this.reloader = watch != null || plan.configuration().hasFailedProvider() ? engine.newReloader() : null;
        this.jmx = plan.jmx() == EnginePlan.Jmx.AUTO && !engine.isGlobal() ? EnginePlan.Jmx.OFF : plan.jmx();
        this.seeksServer = jmx == EnginePlan.Jmx.AUTO;
        this.formatsAreCold = engine.isGlobal();
        this.intervalNanos =
                watch == null ? USUAL_INTERVAL_NANOS : plan.reloadInterval().toNanos();
    }

    /** Never throws: an engine logs without its housekeeper. */
    void start() {
        try {
            if (jmx == EnginePlan.Jmx.ON) {
                register();
            }
            if (hasWork()) {
                thread.start();
            }
        } catch (Throwable noMoreThreads) {
            problems.report("it will not be reloaded: ", noMoreThreads);
        }
    }

    private boolean hasWork() {
        return watch != null || seeksServer || formatsAreCold || awaitsProvider();
    }

    private boolean awaitsProvider() {
        return retries < PROVIDER_RETRIES && engine.plan().configuration().hasFailedProvider();
    }

    @Override
    public void run() {
        while (!stopped && hasWork()) {
            Daemons.park(intervalNanos);
            try {
                if (!stopped) {
                    work();
                }
            } catch (Throwable noHeapLeft) {
                // What is still due is done at the next turn.
            }
        }
    }

    private void work() {
        if (reloader != null && watch != null) {
            reloadIfChanged(watch, reloader);
        }
        if (reloader != null && awaitsProvider() && System.nanoTime() - nextRetryAt >= 0) {
            nextRetryAt = System.nanoTime() + (USUAL_INTERVAL_NANOS << ++retries);
            reloader.retryProviders();
        }
        if (seeksServer) {
            register();
        }
        if (formatsAreCold) {
            formatsAreCold = false;
            List<Class<?>> formats = new ArrayList<>();
            for (SinkPlan sink : engine.plan().sinks()) {
                formats.add(sink.format().getClass());
            }
            ClassPreloader.initialiseFormats(formats);
        }
    }

    private void reloadIfChanged(FileWatch file, Reloader reloader) {
        try {
            reloadIsDue |= file.hasChanged();
            if (reloadIsDue) {
                reloader.reload(file.content());
                reloadIsDue = false;
            }
        } catch (IOException unreadable) {
            reloadIsDue = false;
            problems.report("cannot read " + unreadable.getMessage() + "; the running one stays");
        } catch (Throwable failure) {
            // A shortage of heap or threads may pass, so the change stays due.
            reloadIsDue &= failure instanceof VirtualMachineError;
            problems.report("cannot reload: ", failure);
        }
    }

    private synchronized void register() {
        try {
            if (!stopped
                    && (jmx == EnginePlan.Jmx.ON
                            || !MBeanServerFactory.findMBeanServer(null).isEmpty())) {
                seeksServer = false;
                unregister = EngineMBean.register(engine, engine.isGlobal());
            }
        } catch (RuntimeException | LinkageError noJmxHere) {
            seeksServer = false;
            if (jmx == EnginePlan.Jmx.ON) {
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
