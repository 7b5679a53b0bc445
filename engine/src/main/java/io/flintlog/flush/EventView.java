package io.flintlog.flush;

import static java.util.Objects.requireNonNull;

import io.flintlog.Level;
import io.flintlog.LogFormat;
import io.flintlog.capture.CapturedEvent;
import io.flintlog.capture.FailureCapture;
import io.flintlog.capture.FieldList;
import io.flintlog.capture.Limits;
import io.flintlog.spi.Failure;
import io.flintlog.spi.Fields;
import io.flintlog.spi.LogEvent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@link LogEvent} that formats see: one reused window onto each captured event in turn. */
final class EventView implements LogEvent {
    private final FieldList fields = new FieldList(Fields.Kind.MAP);
    private final FieldList arguments = new FieldList(Fields.Kind.LIST);
    private final StringBuilder filledMessage;
    private final FailureView failure;
    private @Nullable CapturedEvent event;
    private long seq;

    EventView() {
        this(new StringBuilder(), new FailureView());
    }

    private EventView(StringBuilder filledMessage, FailureView failure) {
        this.filledMessage = filledMessage;
        this.failure = failure;
    }

    /**
     * A new view that keeps this one's text buffers. Under G1, storing a reference in an object that has grown old costs
     * a memory fence, and those stores took a third of the flusher's time.
     */
    EventView renewed() {
        return new EventView(filledMessage, failure);
    }

    void show(CapturedEvent next, long nextSeq) {
        event = next;
        seq = nextSeq;
        next.unpack(fields, arguments);
        if (arguments.size() > 0) {
            filledMessage.setLength(0);
            MessageText.fill(filledMessage, next.template(), arguments);
        }
        List<FailureCapture.Link> links = next.extras().failure();
        if (links != null) {
            failure.show(links);
        }
    }

    private CapturedEvent event() {
        return requireNonNull(event);
    }

    @Nullable
    LogFormat chosenFormat() {
        return event().extras().format();
    }

    @Override
    public long epochNanos() {
        return event().epochNanos();
    }

    @Override
    public long seq() {
        return seq;
    }

    @Override
    public Level level() {
        return event().level();
    }

    @Override
    public @Nullable String component() {
        return event().componentName();
    }

    @Override
    public CharSequence message() {
        return arguments.size() > 0 ? filledMessage : event().template();
    }

    @Override
    public String template() {
        return event().template();
    }

    @Override
    public String threadName() {
        String name = event().threadName();
        // Virtual threads have no name unless they are given one.
        return name.isEmpty() ? "#" + threadId() : Limits.name(name);
    }

    @Override
    public long threadId() {
        return event().threadId();
    }

    @Override
    public @Nullable StackTraceElement caller() {
        return event().extras().caller();
    }

    @Override
    public @Nullable String traceId() {
        return event().extras().traceId();
    }

    @Override
    public @Nullable String spanId() {
        return event().extras().spanId();
    }

    @Override
    public @Nullable Failure error() {
        return event().extras().failure() == null ? null : failure;
    }

    @Override
    public Fields fields() {
        return fields;
    }
}
