package io.flintlog.internal.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuantitiesTest {
    @ParameterizedTest
    @CsvSource({"512,512", "512KB,524288", "100 MB,104857600", "1.5g,1610612736", "2 MiB,2097152"})
    void readsSizes(String text, long bytes) {
        assertThat(Quantities.bytes(text)).isEqualTo(bytes);
        assertThat(Quantities.bytes(Quantities.showSize(bytes))).isEqualTo(bytes);
    }

    @ParameterizedTest
    @CsvSource({"250ms,PT0.25S", "7d,P7D", "1.5 H,PT90M", "10 minutes,PT10M"})
    void readsDurations(String text, Duration duration) {
        assertThat(Quantities.nanos(text)).isEqualTo(duration.toNanos());
    }

    @ParameterizedTest
    @ValueSource(strings = {"MB", "-1s", "1,5MB", "1.2.3s", "ten", "1e3s"})
    void refusesWhatIsNeither(String text) {
        assertThat(Quantities.bytes(text)).isEqualTo(Quantities.INVALID);
        assertThat(Quantities.nanos(text)).isEqualTo(Quantities.INVALID);
    }
}
