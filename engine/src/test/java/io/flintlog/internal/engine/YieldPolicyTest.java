package io.flintlog.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class YieldPolicyTest {
    private static final long MICROSECOND = 1_000;
    private static final long MILLISECOND = 1_000_000;

    private final YieldPolicy policy = new YieldPolicy();
    private long now = 1_000 * MILLISECOND;

    /** Returns how many of the calls yielded. Each of those takes the given time, and then finds its event written. */
    private int call(int calls, long gapNanos, long yieldNanos) {
        int yielded = 0;
        for (int i = 0; i < calls; i++) {
            now += gapNanos;
            if (policy.shouldYield(now)) {
                now += yieldNanos;
                policy.yielded(true, yieldNanos);
                yielded++;
            }
            policy.returned(now);
        }
        return yielded;
    }

    @Test
    void aFewLinesNowAndThenNeverYield() {
        for (int request = 0; request < 100; request++) {
            assertThat(call(1, MILLISECOND, MICROSECOND) + call(3, MICROSECOND, MICROSECOND))
                    .isZero();
        }
    }

    @Test
    void aLongRunOfCallsYieldsAndOneGapDoesNotEndIt() {
        assertThat(call(100, MICROSECOND, MICROSECOND)).isGreaterThan(90);
        call(1, MILLISECOND, MICROSECOND);

        assertThat(call(100, MICROSECOND, MICROSECOND)).isEqualTo(100);
    }

    @Test
    void onePauseIsPaidFromWhatYieldingHasSaved() {
        call(10_000, MICROSECOND, MICROSECOND);
        call(4, MICROSECOND, 5 * MILLISECOND);

        assertThat(call(100, MICROSECOND, MICROSECOND)).isEqualTo(100);
    }

    @Test
    void aBusyMachineEndsTheYieldingUntilItIsIdleAgain() {
        assertThat(call(100_000, MICROSECOND, 3 * MILLISECOND)).isBetween(1, 50);

        assertThat(call(100_000, MICROSECOND, MICROSECOND)).isGreaterThan(90_000);
    }
}
