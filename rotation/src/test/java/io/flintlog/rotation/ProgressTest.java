package io.flintlog.rotation;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.Engine;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Requires;
import io.flintlog.testsupport.StrictJson;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The engine takes a sink that shows no progress for a stuck one. */
class ProgressTest {
    @ParameterizedTest
    @CsvSource({"3000, 10, never", "1, 200000, never", "3000, 10, error"})
    void aPipeShowsProgressWithEveryPage(int events, int length, String sync, @TempDir Path path) throws Exception {
        Requires.linux();
        Program.run(path, "mkfifo", "app.log");
        WatchedSinks.signsOfProgress.set(0);
        try (Program reader = Program.command(path, "cat", "app.log").start()) {
            try (Engine engine = new LogFolder(path).engine("type=watched", "sync=" + sync)) {
                for (int n = 0; n < events; n++) {
                    engine.logger("c").error("x".repeat(length)).fire();
                }
            }
            String output = reader.finish().output();

            assertThat(StrictJson.parseLines(output)).hasSize(events);
            assertThat(WatchedSinks.signsOfProgress).hasValueGreaterThanOrEqualTo(output.length() / 4096);
        }
    }

    @Test
    void aLargeRecordGoesInOneWriteUnlessTheDiskIsSlow() {
        WriteSize size = new WriteSize();
        assertThat(size.pieceOf(1_000_000, true)).isEqualTo(1_000_000);

        size.took(500_000_000);
        assertThat(size.pieceOf(1_000_000, true)).isEqualTo(4096);
        assertThat(size.pieceOf(20_000, true)).isEqualTo(20_000);

        for (int i = 0; i < 4; i++) {
            size.took(50_000);
        }
        assertThat(size.pieceOf(1_000_000, true)).isEqualTo(1_000_000);
    }
}
