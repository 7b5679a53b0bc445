package io.flintlog.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** None of these command lines gets as far as an engine, so they can run in this JVM. */
class UsageTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int run(String... arguments) {
        return Main.run(new PrintWriter(out, true), new PrintWriter(err, true), arguments);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "pipe --set hunter2 | --set needs key=value",
                "pipe --set =hunter2 | --set needs key=value",
                "pipe --set | --set needs key=value",
                "pipe --set sink.a.token hunter2 | unexpected argument",
                "pipe --sett=sink.a.token=hunter2 | unknown option --sett",
                "pipe -phunter2 | unexpected argument",
                "pipe --config --set=sink.a.token=hunter2 | --config needs FILE",
                "pipe --config a --config hunter2 | --config is given twice",
                "pipe --config= | --config needs the name of a file",
                "pipe --help=hunter2 | --help cannot take this value",
                "--set sink.a.token=hunter2 pipe | must be one of demo, pipe, view",
                "pip | unknown command \"pip\"",
                "demo --duration 5 | --duration = \"5\" (command line): expected a duration",
                "demo --duration= | --duration needs a duration",
                "demo --config missing.properties | cannot read missing.properties",
                "pipe --set level=loud | level = \"loud\" (command line)",
                "check --set queue.capacity=many | queue.capacity = \"many\" (command line)"
            })
    void explainsAMistakeInOneLineWithNoSecret(String commandLine, String explanation) {
        assertThat(run(commandLine.split(" ", -1))).isEqualTo(2);
        assertThat(err.toString())
                .startsWith("flintlog: ")
                .contains(explanation)
                .doesNotContain("hunter2")
                .hasLineCount(1);
        assertThat(out.toString()).isEmpty();
    }

    @Test
    void listsTheCommandsWhenGivenNone() {
        assertThat(run()).isEqualTo(2);
        assertThat(err.toString()).contains("demo", "pipe", "check");
    }

    @Test
    void helpsWithEachCommand() {
        assertThat(run("demo", "--help")).isZero();
        assertThat(out.toString()).contains("--duration", "--config", "--set", "3s");
    }

    @Test
    void readsNoArgumentsFromAFile(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("arguments"), "--help");

        assertThat(run("check", "@" + file)).isEqualTo(2);
    }
}
