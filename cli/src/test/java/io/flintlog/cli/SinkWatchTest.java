package io.flintlog.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.internal.event.SinkCounts;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SinkWatchTest {
    private final SinkWatch watch = new SinkWatch(Duration.ofNanos(10));

    private String look(long time, long written, long dropped, long pending, long errors) {
        SinkCounts counts = new SinkCounts(written + dropped + pending, written, dropped, pending, 0, errors);
        return watch.findBroken(Map.of("file", counts), time);
    }

    @Test
    void givesUpOnASinkThatFailsForTheWholePatience() {
        assertThat(look(0, 0, 0, 5, 0)).isNull();
        assertThat(look(1, 0, 0, 5, 1)).isNull();
        assertThat(look(10, 0, 0, 5, 2)).isNull();
        assertThat(look(11, 0, 0, 5, 3)).isEqualTo("file");
    }

    @Test
    void givesUpOnASinkThatRejectsEverything() {
        assertThat(look(0, 0, 0, 0, 0)).isNull();
        assertThat(look(1, 0, 5, 0, 5)).isNull();
        assertThat(look(20, 0, 9, 0, 9)).isEqualTo("file");
    }

    @Test
    void waitsForASinkThatIsOnlySlow() {
        assertThat(look(0, 0, 0, 5, 0)).isNull();
        assertThat(look(1, 0, 0, 5, 1)).isNull();
        assertThat(look(1000, 0, 0, 5, 1)).isNull();
    }

    @Test
    void forgivesASinkThatWritesAgain() {
        assertThat(look(0, 0, 0, 5, 0)).isNull();
        assertThat(look(1, 0, 0, 5, 1)).isNull();
        assertThat(look(5, 1, 0, 4, 2)).isNull();
        assertThat(look(20, 1, 0, 4, 3)).isNull();
    }

    @Test
    void ignoresErrorsWhileThereIsNothingToWrite() {
        assertThat(look(0, 0, 0, 0, 1)).isNull();
        assertThat(look(1, 0, 0, 0, 2)).isNull();
        assertThat(look(1000, 0, 0, 0, 3)).isNull();
    }
}
