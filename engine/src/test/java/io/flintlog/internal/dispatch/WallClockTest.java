package io.flintlog.internal.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WallClockTest {
    @ParameterizedTest
    @ValueSource(longs = {0, 3600, -3600})
    void anEventHasTheTimeOfDayEvenAfterTheClockWasSet(long seconds) {
        AtomicLong shift = new AtomicLong();
        InstantSource source = () -> Instant.now().plusSeconds(shift.get());
        WallClock clock = new WallClock(source);
        shift.set(seconds);

        Instant before = source.instant();
        long ticks = System.nanoTime();
        Instant after = source.instant();
        clock.check();

        assertThat(Instant.ofEpochSecond(0, clock.epochNanos(ticks)))
                .isBetween(before.minusMillis(20), after.plusMillis(1));
    }
}
