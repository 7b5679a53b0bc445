package io.flintlog.logback;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.testsupport.Program;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExitTest {
    @TempDir
    Path folder;

    @Test
    void anExitLosesNothingAndTheConsoleHasEachLineOnce() throws Exception {
        Program.Result result = Program.java(folder, Shop.class, Shop.configure(folder, Logback.DIRECT), "20")
                .patient()
                .finish();

        assertThat(result.output().lines().filter(line -> line.contains("Order")))
                .containsExactly("Order 7");
        assertThat(result.err()).isEmpty();
        assertThat(Files.readAllLines(folder.resolve("events.json"))).hasSize(21);
    }

    @Test
    @Tag("slow")
    void anExitLosesNothingBehindTheAsyncAppenderIfLogbackIsStopped() throws Exception {
        Program.java(folder, Shop.class, Shop.configure(folder, Logback.ASYNC), "5000", "stop")
                .patient()
                .finish()
                .output();

        assertThat(Files.readAllLines(folder.resolve("events.json"))).hasSize(5001);
    }
}
