package io.flintlog.benchmarks.trial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class PercentileTest {
    @Test
    void picksTheNearestRank() {
        long[] values = LongStream.rangeClosed(1, 1000).toArray();

        assertThat(Percentile.of(values, 500)).isEqualTo(500);
        assertThat(Percentile.of(values, 999)).isEqualTo(999);
    }

    @Test
    void roundsUpWhenValuesAreFew() {
        assertThat(Percentile.of(new long[] {1, 2, 90}, 500)).isEqualTo(2);
        assertThat(Percentile.of(new long[] {1, 2, 90}, 990)).isEqualTo(90);
    }
}
