package io.flintlog.formats;

import io.flintlog.formats.text.Escaper;
import io.flintlog.formats.text.JsonNames;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Format;
import io.flintlog.spi.LogEvent;
import java.util.Set;

/** {@code ndjson}: the fields lie under {@code attributes}, so that none is ever renamed. */
final class NdjsonFormat implements Format {
    private static final byte[] ATTRIBUTES = Escaper.ascii(",\"attributes\":");

    private final JsonEnvelope envelope = new JsonEnvelope();
    private final JsonNames names = new JsonNames(Set.of());

    @Override
    public void encode(LogEvent event, ByteOutput out) {
        envelope.open(event, out);
        out.write(ATTRIBUTES);
        names.writeObject(event.fields(), 0, out);
        JsonEnvelope.close(event, out);
    }
}
