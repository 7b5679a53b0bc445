package io.flintlog.network.elasticsearch;

import io.flintlog.formats.text.Digits;
import io.flintlog.formats.text.Escaper;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Format;
import io.flintlog.spi.LogEvent;
import java.util.UUID;

/**
 * An action line and a document. The action is "create", the only one that a data stream takes, with an id made of this
 * run's and the event's number: a document that is sent twice is stored once.
 */
final class BulkFormat implements Format {
    private static final byte[] ACTION_END = Escaper.ascii("\"}}\n");

    private final Format document;
    private final byte[] actionStart = Escaper.ascii(
            "{\"create\":{\"_id\":\"" + UUID.randomUUID().toString().replace("-", "") + "-");

    BulkFormat(Format document) {
        this.document = document;
    }

    @Override
    public void encode(LogEvent event, ByteOutput out) {
        out.write(actionStart);
        Digits.write(event.seq(), out);
        out.write(ACTION_END);
        document.encode(event, out);
        out.write('\n');
    }
}
