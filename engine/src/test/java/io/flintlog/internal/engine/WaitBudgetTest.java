package io.flintlog.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class WaitBudgetTest {
    private static final long SECOND = 1_000_000_000;

    private final WaitBudget budget = new WaitBudget();
    private final long start = System.nanoTime();

    private long timeLeftOfFiveSeconds() {
        return budget.deadline(0, 0, 5 * SECOND);
    }

    @Test
    void longWaitsAddUpAndThoseThatOverlapCountOnce() {
        budget.charge(start, start + 2 * SECOND);
        budget.charge(start + SECOND, start + 3 * SECOND);
        budget.charge(start + 10 * SECOND, start + 11 * SECOND);

        assertThat(timeLeftOfFiveSeconds()).isEqualTo(SECOND);
    }

    @Test
    void quickWaitsAreFree() {
        for (long at = start; at < start + 100 * SECOND; at += SECOND / 10) {
            budget.charge(at, at + SECOND / 10);
        }

        assertThat(timeLeftOfFiveSeconds()).isEqualTo(5 * SECOND);
    }

    @Test
    void aSinkThatFailedIsWaitedForAgainOnceItMovesButOneThatUsedItsTimeIsNot() {
        budget.giveUp(7, false);
        assertThat(List.of(budget.isGivenUp(7), budget.isGivenUp(8))).containsExactly(true, false);

        budget.giveUp(8, true);
        assertThat(budget.isGivenUp(9)).isTrue();
    }
}
