package io.flintlog.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Requires;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the {@code ./flintlog} script in a made-up checkout, with scripts in place of Maven and Java. */
class LauncherTest {
    private static final String MAVEN = """
            echo build >>builds
            cat >/dev/null
            echo "noise from Maven"
            while [ -e hold ]; do sleep 0.05; done
            [ ! -e broken ] && echo jar >cli/target/flintlog-next.jar
            """;

    @TempDir
    Path folder;

    private Path checkout;
    private Path tools;
    private Path source;

    @BeforeEach
    void makeCheckout() throws IOException {
        Requires.linux();
        checkout = Files.createDirectories(folder.toRealPath().resolve("my checkout"));
        tools = Files.createDirectories(folder.resolve("my tools/bin"));
        source = Files.createFile(
                Files.createDirectories(checkout.resolve("engine/src/main")).resolve("Log.java"));
        Files.copy(Path.of("../flintlog"), checkout.resolve("flintlog"));
        Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout/flintlog"));
        for (String tool : List.of("cat dirname find mkdir mv readlink rm rmdir sleep touch".split(" ", -1))) {
            script(tool, "exec '" + Requires.program(tool, "coreutils or findutils") + "' \"$@\"\n");
        }
        script("mvn", MAVEN);
        script("java", "printf '<%s>' \"$@\"; cat\n");
    }

    private void script(String name, String body) throws IOException {
        Path file = Files.writeString(tools.resolve(name), "#!/bin/sh\n" + body);
        assertThat(file.toFile().setExecutable(true)).isTrue();
    }

    private Program launcher(String... arguments) throws IOException {
        return Program.command(
                        folder,
                        Stream.concat(Stream.of("/bin/sh", "link"), Stream.of(arguments))
                                .toArray(String[]::new))
                .env("PATH", tools.toString())
                .env("JAVA_HOME", "")
                .env("JAVA_OPTS", "");
    }

    private int builds() throws IOException {
        return Files.readAllLines(checkout.resolve("builds")).size();
    }

    @Test
    void buildsAndLeavesInputOutputAndArgumentsToTheCommand() throws Exception {
        Program.Result result = launcher("pipe", "a b")
                .env("JAVA_HOME", tools.getParent().toString())
                .env("JAVA_OPTS", "-Xmx1g *")
                .input("input".getBytes(UTF_8))
                .finish();

        assertThat(result.output())
                .isEqualTo("<-Xmx1g><*><-jar><" + checkout + "/cli/target/flintlog.jar><pipe><a b>input");
    }

    @Test
    void buildsAgainOnlyAfterASourceHasChanged() throws Exception {
        assertThat(launcher().finish().err()).contains("building");
        assertThat(launcher().finish().err()).isEmpty();

        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(5)));

        assertThat(launcher().finish().exitCode()).isZero();
        assertThat(builds()).isEqualTo(2);
    }

    @Test
    void buildsOnceForTwoCommandsAtATime() throws Exception {
        Path hold = Files.createFile(checkout.resolve("hold"));
        try (Program first = launcher("demo").start();
                Program second = launcher("pipe").start()) {
            await().until(() -> Files.exists(checkout.resolve("builds")));
            Files.delete(hold);

            assertThat(first.finish().output()).endsWith("<demo>");
            assertThat(second.finish().output()).endsWith("<pipe>");
            assertThat(builds()).isEqualTo(1);
        }
    }

    @Test
    void takesOverTheLockOfABuildThatWasKilled() throws Exception {
        Process gone = new ProcessBuilder("/bin/sh", "-c", ":").start();
        gone.waitFor();
        Path target = Files.createDirectories(checkout.resolve("cli/target"));
        Files.writeString(target.resolve("build.lock"), gone.pid() + "\n");

        assertThat(launcher("demo").finish().output()).endsWith("<demo>");
    }

    @Test
    void showsAFailedBuildAndRunsNothing() throws Exception {
        Files.createFile(checkout.resolve("broken"));

        Program.Result result = launcher().finish();

        assertThat(result.exitCode()).isEqualTo(1);
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).contains("noise from Maven", "the build failed");
        assertThat(checkout.resolve("cli/target")).isEmptyDirectory();
    }

    @Test
    void namesTheToolThatIsMissing() throws Exception {
        assertThat(launcher().env("JAVA_HOME", folder.toString()).finish().err())
                .contains("has no bin/java");
        Files.delete(tools.resolve("mvn"));
        assertThat(launcher().finish().err()).contains("mvn was not found");
        Files.delete(tools.resolve("java"));
        assertThat(launcher().finish().err()).contains("java was not found");
    }
}
