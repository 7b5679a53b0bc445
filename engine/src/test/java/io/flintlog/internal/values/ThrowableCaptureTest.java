package io.flintlog.internal.values;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.internal.event.CapturedThrowable;
import io.flintlog.internal.event.Limits;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThrowableCaptureTest {
    /** The frames are numbered from the bottom of the stack, so those of two such exceptions are shared. */
    private static <T extends Throwable> T withFrames(T failure, int count) {
        failure.setStackTrace(IntStream.range(0, count)
                .mapToObj(i -> new StackTraceElement("C", "m", "C.java", count - i))
                .toArray(StackTraceElement[]::new));
        return failure;
    }

    private static List<CapturedThrowable> capture(Throwable failure) {
        return ThrowableCapture.capture(failure, new Budget(Limits.DEFAULT, Limits.DEFAULT.bytes()));
    }

    @Test
    void keepsOnlyTheFramesThatItShowsAndChargesForEach() {
        Random random = new Random(4);
        for (int round = 0; round < 200; round++) {
            int depth = random.nextInt(200);
            Exception failure = withFrames(new Exception(), depth);
            for (int i = random.nextInt(10); i > 0; i--) {
                failure.addSuppressed(withFrames(new Exception(), depth + 2));
            }
            Budget budget = new Budget(Limits.DEFAULT, random.nextInt(10_000));

            List<CapturedThrowable> links = ThrowableCapture.capture(failure, budget);

            assertThat(links.get(0).frames().length + links.get(0).cutFrames()).isEqualTo(depth);
            assertThat(links)
                    .filteredOn(link -> link.caption().startsWith("Suppressed"))
                    .allSatisfy(link -> {
                        assertThat(link.frames().length + link.cutFrames()).isEqualTo(2);
                        assertThat(link.sharedFrames()).isEqualTo(depth);
                    });
            assertThat(budget.weight())
                    .isGreaterThan(links.stream()
                            .mapToInt(link -> 64 + 52 * link.frames().length)
                            .sum());
        }
    }

    @Test
    void aLongSqlChainStaysFlatAndIsCutWithACount() {
        SQLException head = withFrames(new SQLException("head"), 0);
        SQLException last = head;
        for (int i = 0; i < 1000; i++) {
            SQLException next = withFrames(new SQLException("row " + i), 0);
            last.setNextException(next);
            last = next;
        }

        List<CapturedThrowable> links = capture(head);

        assertThat(links).hasSize(129).allMatch(link -> link.indent() <= 1);
        assertThat(links.get(128).type()).isEqualTo("[cut 873 next exceptions]");
    }

    @Test
    void anSqlChainThatIsARingOrAlsoTheCauseShowsEachExceptionOnce() {
        SQLException second = new SQLException("second");
        SQLException third = new SQLException("third");
        SQLException head = new SQLException("head", second);
        head.setNextException(second);
        second.setNextException(third);
        third.setNextException(head);

        assertThat(capture(head))
                .extracting(link -> link.caption() + link.message())
                .containsExactly("head", "Caused by: second", "Next exception: third");
    }
}
