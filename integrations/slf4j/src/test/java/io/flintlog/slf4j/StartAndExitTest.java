package io.flintlog.slf4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StrictJson;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;

class StartAndExitTest {
    @TempDir
    Path folder;

    static final class OnlyJul {
        public static void main(String[] args) {
            Logger.getLogger("app").fine("early");
            CompletableFuture<Thread> julsHook = new CompletableFuture<>();
            Logger.getLogger("").addHandler(new StreamHandler() {
                @Override
                public synchronized void close() {
                    julsHook.complete(Thread.currentThread());
                }
            });
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                // Once its own hook has ended, java.util.logging has removed all its handlers.
                await().atMost(Recording.PATIENCE)
                        .dontCatchUncaughtExceptions()
                        .until(() -> !julsHook.join().isAlive());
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
                .patient()
                .finish();

        assertThat(messages(result)).containsExactly("early", "late");
        assertThat(result.err()).isEmpty();
    }

    @Test
    void slf4jBringsJulAlongWithNoSetUp() throws Exception {
        Program.Result result = Program.java(folder, Mixed.class).patient().finish();

        assertThat(messages(result)).containsExactly("by jul", "by slf4j");
        assertThat(result.err()).isEmpty();
    }

    @Test
    void julCanBeLeftAlone() throws Exception {
        Program.Result result = Program.java(folder, Mixed.class, "-Dflintlog.jul=false")
                .patient()
                .finish();

        assertThat(messages(result)).containsExactly("by slf4j");
        assertThat(result.err()).contains("INFO: by jul");
    }
}
