package io.flintlog.internal.config;

import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.internal.event.MessageText;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Failure;
import io.flintlog.spi.Fields;
import io.flintlog.spi.Format;
import io.flintlog.spi.LogEvent;
import java.time.Instant;

/** What is written when no jar of formats is there, so that nothing is lost to a missing dependency. */
public final class PlainFormat implements Format {
    @Override
    public void encode(LogEvent event, ByteOutput out) {
        StringBuilder line = new StringBuilder();
        line.append(Instant.ofEpochSecond(0, event.epochNanos())).append(' ').append(event.level());
        if (event.component() != null) {
            line.append(' ').append(event.component()).append(':');
        }
        line.append(' ').append(event.message());
        Fields fields = event.fields();
        for (int i = 0; i < fields.size(); i++) {
            MessageText.value(line.append(' ').append(fields.key(i)).append('='), fields, i);
        }
        Failure error = event.error();
        if (error != null) {
            line.append(' ').append(error.stack());
        }
        out.utf8(Diagnostics.oneLine(line.toString()));
    }
}
