package io.flintlog.formats.pattern;

import io.flintlog.Level;
import io.flintlog.internal.event.FieldList;
import io.flintlog.spi.Failure;
import io.flintlog.spi.Fields;
import io.flintlog.spi.LogEvent;
import org.jspecify.annotations.Nullable;

/** An event of this moment with nothing in it, for the pattern of a header. */
final class BlankEvent implements LogEvent {
    @Override
    public long epochNanos() {
        return System.currentTimeMillis() * 1_000_000;
    }

    @Override
    public long seq() {
        return 0;
    }

    @Override
    public Level level() {
        return Level.INFO;
    }

    @Override
    public @Nullable String component() {
        return null;
    }

    @Override
    public CharSequence message() {
        return "";
    }

    @Override
    public String template() {
        return "";
    }

    @Override
    public String threadName() {
        return Thread.currentThread().getName();
    }

    @Override
    public long threadId() {
        return Thread.currentThread().getId();
    }

    @Override
    public @Nullable StackTraceElement caller() {
        return null;
    }

    @Override
    public @Nullable String traceId() {
        return null;
    }

    @Override
    public @Nullable String spanId() {
        return null;
    }

    @Override
    public @Nullable Failure error() {
        return null;
    }

    @Override
    public Fields fields() {
        return new FieldList(Fields.Kind.MAP);
    }
}
