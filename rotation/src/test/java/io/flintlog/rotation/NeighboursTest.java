package io.flintlog.rotation;

import static io.flintlog.rotation.LogFolder.log;
import static io.flintlog.rotation.LogFolder.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flintlog.Engine;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Requires;
import io.flintlog.testsupport.StandardError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Other programs that touch the same path. */
class NeighboursTest {
    private LogFolder folder;

    @BeforeEach
    void create(@TempDir Path path) {
        Requires.linux();
        folder = new LogFolder(path);
    }

    private void logrotate(String directives) throws Exception {
        Path configuration = folder.path().resolve("logrotate.conf");
        Files.writeString(configuration, folder.live() + " {\nrotate 99\n" + directives.replace(", ", "\n") + "\n}\n");
        Program.Result result = Program.command(
                        folder.path(),
                        Requires.program("logrotate", "logrotate"),
                        "-f",
                        "-s",
                        "state",
                        configuration.toString())
                .finish();
        assertThat(result.output() + result.err()).isEmpty();
    }

    private List<Path> rotatedAndLive() throws IOException {
        List<Path> files = new ArrayList<>(folder.named("app\\.log(\\.\\d(\\.gz)?)?"));
        Collections.reverse(files);
        return files;
    }

    @ParameterizedTest
    @ValueSource(strings = {"create", "nocreate", "create, compress, delaycompress"})
    void losesNothingWhileLogrotateRenames(String directives) throws Exception {
        AtomicBoolean done = new AtomicBoolean();
        AtomicInteger logged = new AtomicInteger();
        try (Engine engine = folder.engine(directives.startsWith("create") ? "type=patient" : "type=file")) {
            Thread application = new Thread(() -> {
                while (!done.get()) {
                    log(engine, logged.get(), logged.addAndGet(10));
                    LockSupport.parkNanos(200_000);
                }
            });
            application.start();
            try {
                for (int round = 0; round < 4; round++) {
                    await().until(() -> folder.live().toFile().length() > 0);
                    logrotate(directives);
                }
            } finally {
                done.set(true);
                application.join();
            }
        }

        assertThat(rotatedAndLive()).hasSizeGreaterThanOrEqualTo(4);
        assertThat(LogFolder.numbers(rotatedAndLive())).isEqualTo(range(0, logged.get()));
    }

    @Test
    void goesOnFromTheStartAfterCopytruncate() throws Exception {
        try (Engine engine = folder.engine()) {
            log(engine, 0, 100);
            logrotate("copytruncate");
            log(engine, 100, 110);
        }

        assertThat(LogFolder.numbers(rotatedAndLive())).isEqualTo(range(0, 110));
        assertThat(folder.live()).content().doesNotContain("\0").hasLineCount(10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"copytruncate", "create"})
    void writesTheHeaderAgainAfterLogrotate(String directive) throws Exception {
        try (Engine engine = folder.engine("format=elf", "type=patient")) {
            log(engine, 0, 5);
            logrotate(directive);
            log(engine, 5, 6);
        }

        assertThat(folder.live()).content().startsWith("#Version").hasLineCount(4);
    }

    @Test
    void makesTheFileAndItsFolderAgainWhenTheyAreDeleted() throws Exception {
        LogFolder inner = new LogFolder(folder.path().resolve("logs"));
        try (Engine engine = inner.engine()) {
            log(engine, 0, 5);
            Files.move(inner.path(), folder.path().resolve("gone"));
            await().until(() -> Files.exists(inner.live()));
            Files.delete(inner.live());
            log(engine, 5, 10);
        }

        assertThat(inner.numbers()).isEqualTo(range(5, 10));
    }

    @Test
    void twoProcessesThatOnlyAppendShareThePath() throws Exception {
        try (Puppet other = new Puppet(folder.path(), List.of(), "path=app.log");
                Engine engine = folder.engine()) {
            other.log(0, 1);
            other.log(1, 50_000, Duration.ZERO);
            log(engine, 50_000, 100_000);
            other.exit();
        }

        assertThat(folder.numbers().stream().sorted().toList().equals(range(0, 100_000)))
                .isTrue();
    }

    @Test
    void aSecondRotatingProcessOrSinkSaysSoAndTakesAnotherName() throws Exception {
        try (StandardError stderr = new StandardError();
                Engine first = folder.engine("rotate.events=10", "compress=gzip")) {
            log(first, 0, 25);
            try (Engine second = folder.engine("rotate.events=10")) {
                log(second, 200, 225);
                try (Puppet third = new Puppet(folder.path(), List.of(), "path=app.log", "rotate.events=10")) {
                    third.log(300, 325);

                    assertThat(third.diagnostics()).singleElement().asString().contains("another process", "app-3.log");
                }
            }
            assertThat(stderr.lines()).singleElement().asString().contains("app-2.log");
        }

        assertThat(folder.numbers()).isEqualTo(range(0, 25));
        assertThat(LogFolder.numbers(folder.named("app-2\\..*"))).isEqualTo(range(200, 225));
        assertThat(LogFolder.numbers(folder.named("app-3\\..*"))).isEqualTo(range(300, 325));
    }

    @Test
    void rollsTheTargetOfALinkAndNeverAPipe() throws Exception {
        Path target = Files.createFile(
                Files.createDirectory(folder.path().resolve("real")).resolve("app.log"));
        Files.createSymbolicLink(folder.live(), target);
        try (Engine engine = folder.engine("rotate.events=2")) {
            log(engine, 0, 5);
        }
        assertThat(folder.live()).isSymbolicLink();
        assertThat(new LogFolder(target.getParent()).numbersByFile())
                .containsExactly(range(0, 2), range(2, 4), range(4, 5));

        Files.delete(folder.live());
        Program.run(folder.path(), "mkfifo", "app.log");
        Program reader = Program.command(folder.path(), "cat", "app.log").start();
        try (Engine engine = folder.engine("rotate.events=2")) {
            log(engine, 0, 5);
        }
        assertThat(reader.finish().output()).hasLineCount(5);
        assertThat(folder.archives()).isEmpty();
    }
}
