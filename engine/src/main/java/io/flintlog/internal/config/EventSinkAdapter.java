package io.flintlog.internal.config;

import io.flintlog.internal.event.PackedEvent;
import io.flintlog.spi.Batch;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.EventSink;
import io.flintlog.spi.Format;
import io.flintlog.spi.LogEvent;
import io.flintlog.spi.Sink;
import java.io.IOException;

/** Carries events to an {@link EventSink} as bytes, so that its buffer is bounded and counted like any other. */
public final class EventSinkAdapter implements Sink, Format {
    final EventSink target;

    public EventSinkAdapter(EventSink target) {
        this.target = target;
    }

    @Override
    public Format format() {
        return this;
    }

    @Override
    public void encode(LogEvent event, ByteOutput out) {
        PackedEvent.pack(event, out);
    }

    @Override
    public void write(Batch batch) throws IOException {
        while (batch.count() > 0) {
            target.accept(PackedEvent.unpack(batch.bytes(), batch.start(0)));
            batch.written(1);
        }
    }

    @Override
    public void flush() throws IOException {
        target.flush();
    }

    @Override
    public String check() {
        return "gives events to a " + target.getClass().getName();
    }

    @Override
    public void close() throws IOException {
        target.close();
    }
}
