package io.flintlog.internal.caller;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunningTimerTest {
    @ParameterizedTest
    @CsvSource({
        "812,812 ns",
        "12045,12.045 µs",
        "1234567,1.234 ms",
        "999999999,999.999 ms",
        "1005000000,1.005 s",
        "123000000000,2 min 3 s",
        "3723000000000,1 h 2 min 3 s"
    })
    void showsADurationInAFittingUnit(long nanos, String shown) {
        assertThat(RunningTimer.readable(nanos)).isEqualTo(shown);
    }
}
