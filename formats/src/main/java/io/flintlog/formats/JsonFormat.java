package io.flintlog.formats;

import io.flintlog.formats.text.JsonNames;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Format;
import io.flintlog.spi.LogEvent;

/** {@code json}: one flat object, with the fields beside the built-in members. */
final class JsonFormat implements Format {
    private final JsonEnvelope envelope = new JsonEnvelope();
    private final JsonNames names = new JsonNames(JsonEnvelope.NAMES);

    @Override
    public void encode(LogEvent event, ByteOutput out) {
        envelope.open(event, out);
        names.writeAll(event.fields(), out);
        JsonEnvelope.close(event, out);
    }
}
