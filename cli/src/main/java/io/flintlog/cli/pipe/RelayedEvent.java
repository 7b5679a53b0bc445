package io.flintlog.cli.pipe;

import io.flintlog.Engine;
import io.flintlog.Level;
import io.flintlog.internal.caller.OpenEvent;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What one line says. A part that stays null gets the engine's default. */
final class RelayedEvent {
    final Members fields;

    @Nullable
    Instant time;

    @Nullable
    Level level;

    @Nullable
    String message;

    @Nullable
    String component;

    @Nullable
    String thread;

    @Nullable
    StackTraceElement caller;

    @Nullable
    String traceId;

    @Nullable
    String spanId;

    @Nullable
    RelayedFailure failure;

    RelayedEvent(Members fields) {
        this.fields = fields;
    }

    static RelayedEvent ofText(String line, Members fields) {
        RelayedEvent event = new RelayedEvent(fields);
        event.message = line;
        return event;
    }

    void fireOn(Engine engine) {
        // With no arguments, the engine leaves each {} in the message alone.
        if (!(engine.logger(component).at(level, message == null ? "" : message) instanceof OpenEvent event)) {
            return;
        }
        fields.asMap().forEach(event::with);
        if (failure != null) {
            failure.attachTo(event);
        }
        event.relayedFrom(thread, caller).time(time).trace(traceId, spanId).fire();
    }
}
