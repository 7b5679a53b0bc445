package io.flintlog.internal.diagnostics;

import static java.util.Objects.requireNonNull;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** The flusher or one sink's writer: a thread that an engine's output depends on, and that may log too. */
public final class OutputThread {
    /** The name of a thread that works for a sink ends in this and the name of the sink. */
    public static final String SINK_PREFIX = "flintlog-sink-";

    /** The reference is weak and a JDK type, so that a thread which lives on cannot keep our class loader alive. */
    private static final ThreadLocal<WeakReference<OutputThread>> ANCESTOR = new InheritableThreadLocal<>();

    final OutputThreads engine;
    private final String name;
    private final Origin self = new Origin(this);
    private volatile Origin ofNewEvents = self;
    private volatile @Nullable Thread thread;
    private @Nullable Origin handling;
    private boolean reportedLoop;

    OutputThread(OutputThreads engine, String name) {
        this.engine = engine;
        this.name = name;
    }

    /** What the calling thread is, in any engine; null for every other thread. */
    public static @Nullable OutputThread current() {
        return Daemons.roleOf(Thread.currentThread());
    }

    /** The output thread that started the calling thread, directly or through others. */
    static @Nullable OutputThread ancestor() {
        WeakReference<OutputThread> ancestor = ANCESTOR.get();
        return ancestor == null ? null : ancestor.get();
    }

    /** Does nothing if it has been started. If it throws, it may be called again. */
    public synchronized void start(Runnable work) {
        if (thread == null) {
            Thread started = Daemons.create(name, work, this);
            started.start();
            thread = started;
        }
    }

    /** The thread calls this first, so that the threads which it starts are known as its helpers. */
    public void adoptChildren() {
        ANCESTOR.set(new WeakReference<>(this));
    }

    /** Null until it is started. */
    public @Nullable Thread thread() {
        return thread;
    }

    /** Whether a thread's name says that it works for this sink. */
    public boolean isHelperName(String threadName) {
        return threadName.endsWith(name);
    }

    /** The thread calls this with the origin of the events that it is about to encode or write. */
    @SuppressWarnings("ReferenceEquality") // nearly always both are null
    public void handle(@Nullable Origin origin) {
        if (origin != handling) {
            ofNewEvents = requireNonNull(Origin.union(self, origin));
            handling = origin;
        }
    }

    /** The origin of an event that this thread logs now. */
    public Origin originOfNewEvents() {
        return ofNewEvents;
    }

    /** Whether the thread is handling an event that it logged itself, so that what it logs now must be left out. */
    public boolean isInLoop() {
        if (handling == null || !handling.includes(this)) {
            return false;
        }
        if (!reportedLoop) {
            reportedLoop = true;
            Diagnostics.report(
                    "a format or filter logs while it handles an event; what it logs about its own events is left out");
        }
        return true;
    }
}
