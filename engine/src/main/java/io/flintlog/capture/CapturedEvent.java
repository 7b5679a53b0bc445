package io.flintlog.capture;

import io.flintlog.EventBuilder;
import io.flintlog.Level;
import io.flintlog.LogFormat;
import java.time.Instant;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An event as the caller builds it and as it travels through the queue. Each is a fresh, small object: pooled ones were
 * slower, since they are old to the garbage collector and their cache lines travel between the cores.
 */
public final class CapturedEvent implements EventBuilder {
    private static final long NO_TIME = -1;

    /** The start of the year 2262, in which nanoseconds since 1970 outgrow a long. */
    private static final long END_OF_TIME_SECONDS = 9_214_646_400L;

    private final ComponentLogger logger;
    private final Limits limits;
    private final Level level;
    private final String template;
    private @Nullable String component;
    private @Nullable Field firstField;
    private @Nullable Field lastField;
    private @Nullable SharedFields context;
    private @Nullable Extras extras;
    private @Nullable String threadName;
    private long threadId;
    private long epochNanos = NO_TIME;
    private int room;
    private int weight;
    private int fieldCount;
    private boolean enabled;

    /** Whether the sinks get it, and not only the recorder. */
    private boolean shipped;

    private boolean fired;

    CapturedEvent(
            ComponentLogger logger,
            Limits limits,
            Level level,
            @Nullable String message,
            boolean enabled,
            boolean shipped) {
        this.logger = logger;
        this.limits = limits;
        this.level = level;
        this.component = logger.component;
        this.enabled = enabled;
        this.shipped = shipped;
        this.room = limits.bytes();
        String text = message == null ? "null" : message;
        if (Budget.fitsUnmeasured(text, room)) {
            template = text;
            room -= text.length();
            weight = text.length();
        } else {
            Budget budget = new Budget(limits, room);
            template = budget.text(text);
            settle(budget);
        }
    }

    /** The event that announces a loss in a sink's own output. */
    public static CapturedEvent lossNotice(Gate gate, long lost) {
        CapturedEvent notice = new CapturedEvent(
                new ComponentLogger(gate, "flintlog"), Limits.DEFAULT, Level.WARN, "Dropped {} events", true, true);
        notice.argument(lost).add(Field.of("dropped_events", lost), 0).stamp();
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
        return enabled ? this : DisabledEvent.INSTANCE;
    }

    @Override
    public EventBuilder with(@Nullable String key, long value) {
        return add(Field.of(Limits.key(key), value), 0);
    }

    @Override
    public EventBuilder with(@Nullable String key, double value) {
        return add(Field.of(Limits.key(key), value), 0);
    }

    @Override
    public EventBuilder with(@Nullable String key, float value) {
        return with(key, Field.widen(value));
    }

    @Override
    public EventBuilder with(@Nullable String key, char value) {
        return with(key, String.valueOf(value));
    }

    @Override
    public EventBuilder with(@Nullable String key, boolean value) {
        return add(Field.of(Limits.key(key), value), 0);
    }

    @Override
    public EventBuilder with(@Nullable String key, @Nullable CharSequence value) {
        return addObject(Limits.key(key), value);
    }

    @Override
    public EventBuilder with(@Nullable String key, @Nullable Object value) {
        return addObject(Limits.key(key), value);
    }

    @Override
    public EventBuilder withLazy(@Nullable String key, @Nullable Supplier<?> value) {
        if (value == null || fired) {
            return addObject(Limits.key(key), null);
        }
        ownExtras().hasLazyFields = true;
        return add(Field.of(Limits.key(key), new LazyValue(value)), 0);
    }

    @Override
    public EventBuilder cause(@Nullable Throwable cause) {
        if (cause != null && !fired) {
            Budget budget = budgetForCause();
            try {
                ownExtras().failure = FailureCapture.capture(cause, budget);
                settle(budget);
            } catch (Throwable noStackOrHeap) {
                return addObject("cause", UserCode.placeholder(cause.getClass().getName(), noStackOrHeap));
            }
        }
        return this;
    }

    @Override
    public EventBuilder trace(@Nullable String traceId, @Nullable String spanId) {
        if (!fired) {
            ownExtras().traceId = idOrField("trace_id", traceId, 32);
            ownExtras().spanId = idOrField("span_id", spanId, 16);
        }
        return this;
    }

    private @Nullable String idOrField(String key, @Nullable String id, int digits) {
        if (id == null || Extras.isAbsent(id)) {
            return null;
        }
        String valid = Extras.hexId(id, digits);
        if (valid == null) {
            addObject(key, id);
        }
        return valid;
    }

    @Override
    public EventBuilder time(@Nullable Instant time) {
        if (time == null || fired) {
            return this;
        }
        if (time.getEpochSecond() < 0 || time.getEpochSecond() >= END_OF_TIME_SECONDS) {
            return addObject("time", time);
        }
        epochNanos = nanosOf(time);
        return this;
    }

    @Override
    public EventBuilder format(@Nullable LogFormat format) {
        if (!fired) {
            ownExtras().format = format;
        }
        return this;
    }

    /** For an event that another program logged first: its thread and call site stand, not this thread's. */
    public EventBuilder relayedFrom(@Nullable String thread, @Nullable StackTraceElement caller) {
        if (!fired) {
            threadName = thread;
            ownExtras().caller = caller;
            ownExtras().relayed = true;
        }
        return this;
    }

    /** Attaches an exception of which only the text is left. The frames are the lines after its type and message. */
    public void relayedCause(String type, @Nullable String message, @Nullable String frames) {
        if (!fired) {
            Budget budget = budgetForCause();
            ownExtras().failure = FailureCapture.ofText(type, message, frames, budget);
            settle(budget);
        }
    }

    @Override
    public void fire() {
        if (fired || !enabled) {
            return;
        }
        fired = true;
        Faults faults = logger.gate.faults();
        int rank = level.ordinal();
        try {
            if (extras != null && extras.hasLazyFields) {
                resolveLazyFields();
            }
            Gate.Rules rules = logger.gate.rules();
            stamp();
            if (rank >= rules.locationFrom() && !extras().relayed) {
                ownExtras().caller = CallSite.find();
            }
            rules.intake().submit(this);
        } catch (Throwable noStackOrHeap) {
            synchronized (faults) {
                faults.byRank[rank]++;
                faults.fresh = true;
            }
        }
    }

    private void stamp() {
        Thread thread = Thread.currentThread();
        threadId = thread.getId();
        if (threadName == null) {
            threadName = thread.getName();
        }
        context = ThreadContext.current();
        if (epochNanos == NO_TIME) {
            epochNanos = Math.max(0, nanosOf(Instant.now()));
        }
    }

    private static long nanosOf(Instant time) {
        return time.getEpochSecond() * 1_000_000_000L + time.getNano();
    }

    private void resolveLazyFields() {
        for (Field field = firstField; field != null; field = field.next) {
            if (field.value instanceof LazyValue lazy) {
                Budget budget = new Budget(limits, room);
                Field frozen = ValueCapture.structured(budget).captureGuarded(field.key, lazy.compute());
                field.value = frozen.value;
                field.bits = frozen.bits;
                settle(budget);
            }
        }
    }

    CapturedEvent argument(@Nullable Object value) {
        return addObject(Field.UNNAMED, value);
    }

    EventBuilder lastArgument(@Nullable Object value, int index) {
        if (value instanceof Throwable failure) {
            return (Placeholders.count(template) > index ? argument(value) : this).cause(failure);
        }
        return argument(value);
    }

    private CapturedEvent addObject(String key, @Nullable Object value) {
        if (value instanceof String text && Budget.fitsUnmeasured(text, room)) {
            return add(Field.of(key, text), text.length());
        }
        return addUncommon(key, value);
    }

    private CapturedEvent addUncommon(String key, @Nullable Object value) {
        if (value instanceof Long || value instanceof Integer) {
            return add(Field.of(key, ((Number) value).longValue()), 0);
        }
        if (hasRoom()) {
            try {
                Budget budget = new Budget(limits, room);
                ValueCapture capture = key.isEmpty() ? ValueCapture.textual(budget) : ValueCapture.structured(budget);
                link(capture.captureGuarded(key, value));
                settle(budget);
            } catch (Throwable noStackOrHeap) {
                link(Field.of(key, "[unreadable: the caller had no stack or heap left]"));
            }
        }
        return this;
    }

    private CapturedEvent add(Field field, int textLength) {
        if (hasRoom()) {
            room -= Budget.VALUE_BYTES + field.key.length() + textLength;
            weight += Budget.VALUE_WEIGHT + 2 * textLength;
            link(field);
        }
        return this;
    }

    private boolean hasRoom() {
        return (!fired && room > 0 && fieldCount < limits.fields()) || omitField();
    }

    private boolean omitField() {
        if (!fired) {
            ownExtras().omittedFields++;
            ownExtras().cut = true;
        }
        return false;
    }

    private void link(Field field) {
        if (lastField == null) {
            firstField = field;
        } else {
            lastField.next = field;
        }
        lastField = field;
        fieldCount++;
    }

    /** An exception is worth keeping even when the fields have used up the room. */
    private Budget budgetForCause() {
        return new Budget(limits, Math.max(room, limits.bytes() / 8));
    }

    private void settle(Budget budget) {
        room = Math.min(room, budget.room());
        weight = (int) Math.min((long) weight + budget.weight(), Integer.MAX_VALUE / 2);
        if (budget.wasCut()) {
            ownExtras().cut = true;
        }
    }

    private Extras ownExtras() {
        if (extras == null) {
            extras = new Extras();
        }
        return extras;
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

    public @Nullable String componentName() {
        return component;
    }

    public long epochNanos() {
        return epochNanos;
    }

    public long threadId() {
        return threadId;
    }

    public String threadName() {
        return threadName == null ? "" : threadName;
    }

    public Extras extras() {
        return extras == null ? Extras.NONE : extras;
    }

    /** An estimate of the heap that the event's values hold. */
    public long weight() {
        return weight + context().weight + logger.bound.weight;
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
        for (Field field = firstField; field != null; field = field.next) {
            if (field.isUnnamed()) {
                arguments.add(field);
            } else {
                fields.put(field);
            }
        }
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
