package io.flintlog.capture;

import io.flintlog.EventBuilder;
import io.flintlog.Level;
import io.flintlog.LogFormat;
import io.flintlog.spi.Fields.Kind;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An event as the caller builds it and as it travels through the queue. Unless {@code garbage-free} is set, each is
 * a fresh, small object: pooled ones are slower, since they are old to the garbage collector.
 */
public final class CapturedEvent extends EventValues implements EventBuilder {

    /** The start of the year 2262, in which nanoseconds since 1970 outgrow a long. */
    private static final long END_OF_TIME_SECONDS = 9_214_646_400L;

    private ComponentLogger logger;
    private Level level;
    private @Nullable String component;
    private @Nullable SharedFields context;
    private @Nullable String threadName;

    /** A StackTraceElement, or the text that rewritten code passes: see {@link CallSite#parse}. */
    private @Nullable Object site;

    private long threadId;
    private long ticks;
    private boolean enabled;

    /** Whether the sinks get it, and not only the recorder. */
    private boolean shipped;

    private boolean hidesSurplusArguments;

    CapturedEvent(
            ComponentLogger logger,
            Limits limits,
            Level level,
            @Nullable String message,
            boolean enabled,
            boolean shipped) {
        start(logger, limits, level, message, enabled, shipped);
    }

    void start(
            ComponentLogger logger,
            Limits limits,
            Level level,
            @Nullable String message,
            boolean enabled,
            boolean shipped) {
        this.fired = false;
        this.logger = logger;
        this.level = level;
        this.component = logger.component;
        this.enabled = enabled;
        this.shipped = shipped;
        begin(limits, message);
    }

    /** Prepares the event for the pool. */
    void empty() {
        emptyValues();
        context = null;
        threadName = null;
        site = null;
        hidesSurplusArguments = false;
    }

    /** For an event that will not be fired after all. */
    private void abandon() {
        EventPool pool = logger.gate.rules().pool();
        if (pool != null) {
            pool.give(this);
        }
    }

    /** The event that announces a loss in a sink's own output. */
    public static CapturedEvent lossNotice(Gate gate, long lost) {
        CapturedEvent notice = new CapturedEvent(
                new ComponentLogger(gate, "flintlog"), Limits.DEFAULT, Level.WARN, "Dropped {} events", true, true);
        notice.argument(lost).add("dropped_events", Kind.LONG, lost, 0);
        notice.stamp();
        return notice;
    }

    /** The event that puts an uncaught exception in the recording. The sinks are left to the application's handler. */
    public static EventBuilder uncaught(Gate gate, Throwable failure) {
        return new CapturedEvent(
                        new ComponentLogger(gate, "flintlog"),
                        gate.limits(),
                        Level.ERROR,
                        "Uncaught exception",
                        true,
                        false)
                .relayedFrom(null, null)
                .cause(failure);
    }

    @Override
    public EventBuilder component(@Nullable String name) {
        if (fired || name == null || name.isEmpty()) {
            return this;
        }
        component = Limits.name(name);
        Levels levels = logger.gate.rules().levels();
        shipped = level.ordinal() >= levels.threshold(name);
        enabled = shipped || level.ordinal() >= levels.recordFrom();
        if (enabled) {
            return this;
        }
        abandon();
        return DisabledEvent.INSTANCE;
    }

    @Override
    public EventBuilder with(@Nullable String key, long value) {
        add(Limits.key(key), Kind.LONG, value, 0);
        return this;
    }

    @Override
    public EventBuilder with(@Nullable String key, double value) {
        add(Limits.key(key), Kind.DOUBLE, Double.doubleToRawLongBits(value), 0);
        return this;
    }

    @Override
    public EventBuilder with(@Nullable String key, float value) {
        return with(key, Primitives.widen(value));
    }

    @Override
    public EventBuilder with(@Nullable String key, char value) {
        return with(key, Primitives.text(value));
    }

    @Override
    public EventBuilder with(@Nullable String key, boolean value) {
        add(Limits.key(key), Kind.BOOLEAN, value ? 1 : 0, 0);
        return this;
    }

    @Override
    public EventBuilder with(@Nullable String key, @Nullable CharSequence value) {
        addObject(Limits.key(key), value);
        return this;
    }

    @Override
    public EventBuilder with(@Nullable String key, @Nullable Object value) {
        addObject(Limits.key(key), value);
        return this;
    }

    @Override
    public EventBuilder withLazy(@Nullable String key, @Nullable Supplier<?> value) {
        if (value == null || fired) {
            addObject(Limits.key(key), null);
        } else {
            ownExtras().hasLazyFields = true;
            add(Limits.key(key), new LazyValue(value), 0, 0);
        }
        return this;
    }

    @Override
    public EventBuilder cause(@Nullable Throwable cause) {
        attach(cause);
        return this;
    }

    /** {@link #cause}, for a facade. */
    public void attach(@Nullable Throwable cause) {
        if (cause != null && !fired) {
            Budget budget = budgetForEssentials();
            try {
                ownExtras().failure = FailureCapture.capture(cause, budget);
                settle(budget);
            } catch (Throwable noStackOrHeap) {
                addObject("cause", UserCode.placeholder(cause.getClass().getName(), noStackOrHeap));
            }
        }
    }

    @Override
    public EventBuilder trace(@Nullable String traceId, @Nullable String spanId) {
        if (!fired) {
            ownExtras().trace = new TraceIds(idOrField("trace_id", traceId, 32), idOrField("span_id", spanId, 16));
        }
        return this;
    }

    private @Nullable String idOrField(String key, @Nullable String id, int digits) {
        if (id == null || TraceIds.isAbsent(id)) {
            return null;
        }
        String valid = TraceIds.hexId(id, digits);
        if (valid == null) {
            addObject(key, id);
        }
        return valid;
    }

    @Override
    public EventBuilder traceparent(@Nullable String header) {
        if (header != null && !fired) {
            TraceIds ids = TraceIds.ofTraceparent(header);
            if (ids == null) {
                addObject(TraceIds.HEADER, header);
            } else {
                ownExtras().trace = ids;
            }
        }
        return this;
    }

    @Override
    public EventBuilder time(@Nullable Instant time) {
        if (time == null || fired) {
            return this;
        }
        if (time.getEpochSecond() < 0 || time.getEpochSecond() >= END_OF_TIME_SECONDS) {
            addObject("time", time);
        } else {
            ownExtras().epochNanos = time.getEpochSecond() * 1_000_000_000L + time.getNano();
        }
        return this;
    }

    @Override
    public EventBuilder format(@Nullable LogFormat format) {
        if (!fired) {
            ownExtras().format = format;
        }
        return this;
    }

    @Override
    public EventBuilder atMostEvery(@Nullable Duration interval) {
        if (interval != null && !fired) {
            ownExtras().intervalNanos = TimeUnit.NANOSECONDS.convert(interval);
        }
        return this;
    }

    @Override
    public EventBuilder every(int calls) {
        if (!fired) {
            ownExtras().everyNth = calls;
        }
        return this;
    }

    /** For an event that another program logged first: its thread and call site stand, not this thread's. */
    public EventBuilder relayedFrom(@Nullable String thread, @Nullable StackTraceElement caller) {
        if (!fired) {
            threadName = thread;
            site = caller;
            ownExtras().relayed = true;
        }
        return this;
    }

    /** Attaches an exception of which only the text is left. The frames are the lines after its type and message. */
    public void relayedCause(String type, @Nullable String message, @Nullable String frames) {
        if (!fired) {
            Budget budget = budgetForEssentials();
            ownExtras().failure = FailureCapture.ofText(type, message, frames, budget);
            settle(budget);
        }
    }

    /** {@link #with(String, Object)}, for a facade. */
    public void field(@Nullable String key, @Nullable Object value) {
        addObject(Limits.key(key), value);
    }

    /** For a facade that learns the message last. */
    public void setMessage(@Nullable String message) {
        if (!fired) {
            takeMessage(message);
        }
    }

    /** Leaves out of the message the arguments that have no placeholder, as SLF4J does. */
    public void hideSurplusArguments() {
        hidesSurplusArguments = true;
    }

    /** Adds the value for the next placeholder. */
    public CapturedEvent argument(@Nullable Object value) {
        addObject(Field.UNNAMED, value);
        return this;
    }

    EventBuilder lastArgument(@Nullable Object value, int index) {
        if (value instanceof Throwable failure) {
            return (Placeholders.count(template) > index ? argument(value) : this).cause(failure);
        }
        return argument(value);
    }

    @Override
    public void fire() {
        fireFrom(null, null);
    }

    /**
     * Fires for rewritten code or a facade.
     *
     * @param knownSite the call site, if the build has put it in
     * @param boundary else the name of a class that stands between the call site and this method, if one does
     */
    public void fireFrom(@Nullable String knownSite, @Nullable String boundary) {
        if (fired) {
            return;
        }
        if (!enabled) {
            abandon();
            return;
        }
        fired = true;
        Faults faults = logger.gate.faults();
        int rank = level.ordinal();
        try {
            Gate.Rules rules = logger.gate.rules();
            if (extras != null) {
                if (extras.isRateLimited() && !passesRateLimit(knownSite, rules)) {
                    abandon();
                    return;
                }
                if (extras.hasLazyFields) {
                    resolveLazyFields();
                    rules = logger.gate.rules();
                }
            }
            stamp();
            if (knownSite != null) {
                site = rules.locationFrom() < Levels.OFF ? knownSite : null;
            } else if (rank >= rules.locationFrom() && site == null && !extras().relayed) {
                site = CallSite.find(boundary);
            }
            if (Tracers.isPresent() && extras().trace == null && !extras().relayed) {
                takeCurrentSpan();
            }
            rules.intake().submit(this);
        } catch (Throwable noStackOrHeap) {
            synchronized (faults) {
                faults.byRank[rank]++;
                faults.fresh = true;
            }
        }
    }

    private boolean passesRateLimit(@Nullable String knownSite, Gate.Rules rules) {
        Object where = knownSite != null ? knownSite : CallSite.find(null);
        long skipped = logger.gate.rateLimits().admit(where != null ? where : template, ownExtras());
        if (skipped > 0) {
            link("skipped", Kind.LONG, skipped);
        }
        site = level.ordinal() >= rules.locationFrom() ? where : null;
        return skipped != RateLimits.SKIP;
    }

    private void takeCurrentSpan() {
        TraceIds current = Tracers.current();
        if (current != null) {
            ownExtras().trace = current;
        }
    }

    private void stamp() {
        Thread thread = Thread.currentThread();
        threadId = thread.getId();
        if (threadName == null) {
            threadName = thread.getName();
        }
        context = ThreadContext.current();
        ticks = System.nanoTime();
    }

    // The later stages read a fired event through the methods below.

    public Level level() {
        return level;
    }

    public boolean isShipped() {
        return shipped;
    }

    public String template() {
        return template;
    }

    public boolean showsSurplusArguments() {
        return !hidesSurplusArguments;
    }

    public @Nullable String componentName() {
        return component;
    }

    /** The {@link System#nanoTime} of its firing. */
    public long ticks() {
        return ticks;
    }

    public long threadId() {
        return threadId;
    }

    public String threadName() {
        return threadName == null ? "" : threadName;
    }

    public @Nullable Object site() {
        return site;
    }

    public TraceIds traceIds() {
        TraceIds own = extras().trace;
        return own != null ? own : context().trace;
    }

    public Extras extras() {
        return extras == null ? Extras.NONE : extras;
    }

    /** An estimate of the heap that the event's values hold. */
    public long weight() {
        return ownWeight() + context().weight + logger.bound.weight;
    }

    public boolean wasCut() {
        return extras().cut || context().cut || logger.bound.cut;
    }

    /** Refills the lists with the event's fields, where later ones replace earlier ones, and its arguments. */
    public void unpack(FieldList fields, FieldList arguments) {
        fields.clear();
        arguments.clear();
        context().putAllInto(fields);
        logger.bound.putAllInto(fields);
        putAllInto(fields, arguments);
        if (wasCut()) {
            fields.putBeside(Field.of("truncated", true));
            if (extras().omittedFields > 0) {
                fields.putBeside(Field.of("truncated_fields", extras().omittedFields));
            }
        }
    }

    private SharedFields context() {
        return context == null ? SharedFields.NONE : context;
    }
}
