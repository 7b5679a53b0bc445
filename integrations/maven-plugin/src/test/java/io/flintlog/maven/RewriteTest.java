package io.flintlog.maven;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.StrictJson;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.apache.maven.plugin.MojoExecutionException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RewriteTest {
    private static final String SOURCE = """
            import io.flintlog.*;
            public class App {
                static final org.slf4j.Logger SLF4J = org.slf4j.LoggerFactory.getLogger("app");
                static int effects;
                public static void main(String[] args) {
                    Log.info("plain").with("n", args.length > 0 ? 1L : 2L).fire();
                    Runnable lambda = () -> Log.logger("a").info("in a lambda").fire();
                    lambda.run();
                    try (Timer timer = Log.time("work")) { SLF4J.info("slf4j {} {}", 1, args.length > 0 ? "a" : "b"); }
                    SLF4J.atWarn().addKeyValue("k", 1).log("fluent");
                    for (int i = 0; i < 3; i++) { Log.info("limited").every(2).fire(); }
                    Log.debug("low-text {}", effects++).with("low-key", 1.5).with("s", "low-value").fire();
                    EventBuilder kept = Log.at(Level.VERBOSE, "low-kept");
                    kept.with("n", 1L).fire();
                    (args.length > 0 ? Log.debug("low-either") : Log.info("or")).with("shared", "stays").fire();
                    SLF4J.debug("low-slf4j {}", effects++);
                    SLF4J.atTrace().addKeyValue("low-k", 1).log("low-fluent");
                    if (SLF4J.isDebugEnabled() || Log.isEnabled(Level.TRACE)) { effects += 100; }
                    Log.info("effects {}", effects).fire();
                }
            }
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void compile() throws IOException {
        Path source = Files.writeString(folder.resolve("App.java"), SOURCE);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "--release",
                                "17",
                                "-cp",
                                System.getProperty("java.class.path"),
                                source.toString()))
                .isZero();
    }

    private byte[] rewrite(String stripBelow, boolean withProvider) throws Exception {
        RewriteMojo mojo = new RewriteMojo();
        mojo.classes = folder.toFile();
        mojo.stripBelow = stripBelow;
        mojo.classPath =
                withProvider ? List.of(System.getProperty("java.class.path").split(File.pathSeparator)) : List.of();
        mojo.execute();
        return Files.readAllBytes(folder.resolve("App.class"));
    }

    /** Each event as its message, line and method, read from the ecs format. */
    private List<String> run(String location) throws Exception {
        String output = Program.command(
                        folder,
                        Program.javaExecutable(),
                        "-Dflintlog.level=trace",
                        "-Dflintlog.format=ecs",
                        "-Dflintlog.location=" + location,
                        "-cp",
                        "." + File.pathSeparator + System.getProperty("java.class.path"),
                        "App")
                .patient()
                .finish()
                .output();
        return StrictJson.parseLines(output).stream()
                .map(event -> event.get("message").asText().replaceAll("took .*", "took") + " "
                        + event.toString()
                                .replaceFirst(".*?(App\\.java).*?(\\d+).*?(lambda\\$\\w+\\$\\d|main).*|.*", "$1:$2:$3"))
                .toList();
    }

    @Test
    void everyEventHasTheSiteThatAStackWalkFindsAndASecondRunChangesNothing() throws Exception {
        List<String> walked = run("all");

        byte[] once = rewrite("trace", true);

        assertThat(walked).hasSize(13).contains("plain App.java:6:main", "in a lambda App.java:7:lambda$main$0");
        assertThat(run("critical")).isEqualTo(walked);
        assertThat(run("off")).allMatch(event -> event.endsWith(" ::"));
        assertThat(rewrite("trace", true)).isEqualTo(once);
    }

    @Test
    void strippedCallsLeaveNoTextAndKeepTheEffectsOfTheirArguments() throws Exception {
        byte[] once = rewrite(" INFO ", true);

        assertThat(new String(once, ISO_8859_1)).doesNotContain("low-").contains("stays");
        assertThat(run("off"))
                .extracting(event -> event.replace(" ::", ""))
                .containsExactly(
                        "plain",
                        "in a lambda",
                        "slf4j 1 b",
                        "work took",
                        "fluent",
                        "limited",
                        "limited",
                        "or",
                        "effects 2");
        assertThat(rewrite("info", true)).isEqualTo(once);
    }

    @Test
    void slf4jCallsStayAsTheyAreWithoutTheProvider() throws Exception {
        assertThat(new String(rewrite("trace", false), ISO_8859_1))
                .contains(LogCalls.SITES)
                .doesNotContain(LogCalls.SLF4J_SITES);
    }

    @Test
    void aBadLevelOrABrokenClassIsNamed() throws Exception {
        assertThatThrownBy(() -> rewrite("loud", true))
                .isInstanceOf(MojoExecutionException.class)
                .hasMessageContainingAll("loud", "trace, debug");
        Files.writeString(folder.resolve("Broken.class"), "io/flintlog/");
        assertThatThrownBy(() -> rewrite("info", true))
                .isInstanceOf(MojoExecutionException.class)
                .hasMessageContaining("Broken.class");
    }
}
