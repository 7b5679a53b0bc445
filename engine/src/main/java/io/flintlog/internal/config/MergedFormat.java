package io.flintlog.internal.config;

import io.flintlog.internal.event.Routed;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Format;
import io.flintlog.spi.LogEvent;
import java.util.List;

/** The format of a sink that others write {@code into}: one record holds the lines of all who take the event. */
final class MergedFormat implements TextFormat {
    record Part(Selection selection, Format format) {}

    private final Part[] parts;

    /** A format may count on an empty output. */
    private final ByteOutput line = new ByteOutput();

    /** The sink's own part is the last. */
    MergedFormat(List<Part> parts) {
        this.parts = parts.toArray(new Part[0]);
    }

    @Override
    public void encode(LogEvent event, ByteOutput out) {
        String component = event instanceof Routed live ? live.realComponent() : event.component();
        boolean taken = false;
        for (Part part : parts) {
            if ((part.selection.ranksOf(component) >> event.level().ordinal() & 1) != 0) {
                taken = true;
                append(part.format, event, out);
            }
        }
        // A loss notice.
        if (!taken) {
            append(parts[parts.length - 1].format, event, out);
        }
    }

    private void append(Format format, LogEvent event, ByteOutput out) {
        line.clear();
        format.encode(event, line);
        out.write(line.array(), 0, line.size());
        if (!TextFormat.endsItsOwnLines(format)) {
            out.write('\n');
        }
    }

    @Override
    public boolean canShowCaller() {
        for (Part part : parts) {
            if (TextFormat.canShowCaller(part.format)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean needsCaller() {
        for (Part part : parts) {
            if (part.format instanceof TextFormat text && text.needsCaller()) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean endsItsOwnLines() {
        return true;
    }
}
