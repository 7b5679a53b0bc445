package io.flintlog.internal.dispatch;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Format;
import io.flintlog.spi.LogEvent;

/** A format with the record that it made last, so that sinks which share the format share the work. */
public final class Encoder {
    private final Format format;
    private final ByteOutput record = new ByteOutput();
    private long encodedSeq = -1;

    public Encoder(Format format) {
        this.format = format;
    }

    public byte[] header() {
        return format.header().getBytes(UTF_8);
    }

    ByteOutput encode(LogEvent event) {
        if (encodedSeq != event.seq()) {
            encodedSeq = -1;
            record.clear();
            format.encode(event, record);
            encodedSeq = event.seq();
        }
        return record;
    }

    void release() {
        encodedSeq = -1;
        record.clear();
    }
}
