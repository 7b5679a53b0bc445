package io.flintlog.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.spi.Batch;
import io.flintlog.spi.Sink;
import io.flintlog.testsupport.Program;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
    @TempDir
    Path folder;

    @Test
    void showsTheSourceOfEachValueAndWritesNoLog() throws Exception {
        Files.writeString(folder.resolve("my.properties"), "level=warn\nformat=json\nsink.file.path=logs/app.log\n");

        Program.Result result = Program.java(
                        folder,
                        Main.class,
                        "-Dflintlog.format=pretty",
                        "check",
                        "--config=my.properties",
                        "--set=format=logfmt",
                        "--set=service.name=https://me:hunter2@shop.example",
                        "--set=sink.file.token=hunter2")
                .env("FLINTLOG_LOCATION", "off")
                .finish();

        assertThat(result.output().replaceAll(" +", " "))
                .contains(
                        "level = warn (my.properties",
                        "format = logfmt (command line)",
                        "location = off (environment variable FLINTLOG_LOCATION)",
                        "queue.capacity = 65536 (default)",
                        "jul = true (default)",
                        "service.name = https://****@shop.example",
                        "sink file: ok")
                .doesNotContain("hunter2");
        assertThat(result.err()).contains("unknown key \"sink.file.token\"").doesNotContain("hunter2");
        assertThat(folder.resolve("logs")).doesNotExist();
    }

    @Test
    void testsEverySinkAndFailsIfOneDoes() throws Exception {
        Files.createFile(folder.resolve("plain"));

        Program.Result result = Program.java(
                        folder,
                        Main.class,
                        "check",
                        "--set=sink.file.path=plain/app.log",
                        "--set=jul=false",
                        "--set=sink.console.level=warn")
                .finish();

        assertThat(result.exitCode()).isEqualTo(1);
        assertThat(result.out()).contains("sink file: FAILED", "plain", "sink console: ok");
        assertThat(result.out()).containsPattern("jul = false +\\(command line\\)");
    }

    @Test
    void closesASinkWhoseTestThrows() {
        AtomicBoolean closed = new AtomicBoolean();
        Sink buggy = new Sink() {
            @Override
            public void write(Batch batch) {
                throw new AssertionError("check must not write");
            }

            @Override
            public String check() {
                throw new IllegalStateException("no\nluck");
            }

            @Override
            public void close() {
                closed.set(true);
            }
        };
        StringWriter out = new StringWriter();

        assertThat(CheckCommand.test("odd", buggy, new PrintWriter(out, true))).isFalse();
        assertThat(out.toString())
                .startsWith("sink odd: FAILED, java.lang.IllegalStateException: no")
                .hasLineCount(1);
        assertThat(closed).isTrue();
    }
}
