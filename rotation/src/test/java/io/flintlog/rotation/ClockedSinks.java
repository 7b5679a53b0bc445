package io.flintlog.rotation;

import io.flintlog.spi.Sink;
import io.flintlog.spi.SinkContext;
import io.flintlog.spi.SinkProvider;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Set;

/** File sinks of the type {@code clocked}, whose time the test sets. */
public final class ClockedSinks implements SinkProvider {
    static volatile Instant now = Instant.EPOCH;

    /** Runs whenever a sink reads its clock, which is how a test throws from inside one. */
    static volatile Runnable onReading = () -> {};

    @Override
    public Set<String> types() {
        return Set.of("clocked");
    }

    @Override
    public Sink create(String type, SinkContext context) {
        return new FileSink(context, new Clock() {
            @Override
            public ZoneId getZone() {
                return ZoneOffset.UTC;
            }

            @Override
            public Clock withZone(ZoneId zone) {
                throw new UnsupportedOperationException();
            }

            @Override
            public Instant instant() {
                onReading.run();
                return now;
            }
        });
    }
}
