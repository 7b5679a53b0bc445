package io.flintlog.internal.dispatch;

import io.flintlog.internal.config.PlainFormat;
import io.flintlog.internal.event.CapturedEvent;
import io.flintlog.internal.redact.Redactor;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Format;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/** Turns events into redacted lines of plain text, for when there is no flusher to encode them. */
public final class PlainLines {
    private final EventView view;
    private final Format format = new PlainFormat();

    public PlainLines(@Nullable Redactor redactor) {
        view = new EventView(new WallClock(Clock.systemUTC()), redactor, EventView.NO_CONSTANTS);
    }

    public synchronized String of(CapturedEvent event) {
        ByteOutput line = new ByteOutput();
        view.show(event, 0);
        format.encode(view, line);
        return line.toString();
    }
}
