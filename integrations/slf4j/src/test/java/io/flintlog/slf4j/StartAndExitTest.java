package io.flintlog.slf4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.StrictJson;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;

class StartAndExitTest {
    @TempDir
    Path folder;

    static final class OnlyJul {
        public static void main(String[] args) {
            Logger.getLogger("app").fine("early");
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                // By now java.util.logging has removed its handlers.
                LockSupport.parkNanos(300_000_000);
                Logger.getLogger("app").info("late");
            }));
        }
    }

    static final class Mixed {
        public static void main(String[] args) {
            var log = LoggerFactory.getLogger("app");
            Logger.getLogger("app").fine("hidden");
            Logger.getLogger("app").info("by jul");
            log.info("by slf4j");
        }
    }

    private static List<String> messages(Program.Result result) {
        return StrictJson.parseLines(result.output()).stream()
                .map(event -> event.get("message").asText())
                .toList();
    }

    @Test
    void aProgramThatKnowsOnlyJulLogsFromItsFirstCallToItsLastHook() throws Exception {
        Program.Result result = Program.java(
                        folder,
                        OnlyJul.class,
                        "-Djava.util.logging.config.class=" + JulBridge.class.getName(),
                        "-Dflintlog.level.app=debug")
                .finish();

        assertThat(messages(result)).containsExactly("early", "late");
        assertThat(result.err()).isEmpty();
    }

    @Test
    void slf4jBringsJulAlongWithNoSetUp() throws Exception {
        Program.Result result = Program.java(folder, Mixed.class).finish();

        assertThat(messages(result)).containsExactly("by jul", "by slf4j");
        assertThat(result.err()).isEmpty();
    }

    @Test
    void julCanBeLeftAlone() throws Exception {
        Program.Result result =
                Program.java(folder, Mixed.class, "-Dflintlog.jul=false").finish();

        assertThat(messages(result)).containsExactly("by slf4j");
        assertThat(result.err()).contains("INFO: by jul");
    }
}
