package io.flintlog.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MixOutputTest {
    /** Enough for several chunks. */
    private static final int EACH = 2_000;

    private final Path file;
    private final List<String> entries = new ArrayList<>();

    MixOutputTest(@TempDir Path folder) {
        file = folder.resolve("trial.log");
        List<MixEvent> first = MixTest.events(MixTest.MIX, 0, EACH);
        List<MixEvent> last = MixTest.events(MixTest.MIX, 3, EACH);
        for (int i = 0; i < EACH; i++) {
            entries.add("1 caller-0 " + body(first.get(i)));
            entries.add("2 caller-3 " + body(last.get(i)));
        }
    }

    @Test
    void acceptsTheInterleavedEntriesOfSeveralThreadsAfterAHole() throws IOException {
        Files.writeString(file, "\0".repeat(77) + String.join("", entries));
        MixOutput output = output(0);

        assertThat(output.read(file, 77)).isEqualTo(Files.size(file) - 77);
        assertThat(output.missingOf(2 * EACH)).isZero();
    }

    @Test
    void findsALostEntryEvenIfAnotherIsDoubled() {
        entries.remove(10);
        entries.add(3_000, entries.get(3_000));

        assertThatThrownBy(() -> missing(0)).hasMessageContaining("does not hold");
    }

    @Test
    void findsThatTheLastEntryIsMissing() {
        entries.remove(entries.size() - 1);

        assertThatThrownBy(() -> missing(0)).hasMessage("4000 events were logged, but the output has 3999");
    }

    @Test
    void countsALossThatIsExcused() throws IOException {
        entries.remove(10);

        assertThat(missing(1)).isEqualTo(1);
    }

    @Test
    void findsAnEntryOfAnotherThread() {
        entries.add(5, "3 main Started\n");

        assertThatThrownBy(() -> missing(0)).hasMessageContaining("none of the callers: 3 main Started");
    }

    private long missing(int excused) throws IOException {
        Files.writeString(file, String.join("", entries));
        MixOutput output = output(excused);
        output.read(file, 0);
        return output.missingOf(2 * EACH);
    }

    private static MixOutput output(int excused) {
        return new MixOutput(MixTest.MIX, true, (entry, event) -> entry.endsWith(body(event)), excused);
    }

    private static String body(MixEvent event) {
        return event.message() + "\n\tat a further line\n";
    }
}
