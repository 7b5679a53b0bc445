package io.flintlog.os;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.Log;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Requires;
import io.flintlog.testsupport.StrictJson;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FallbackTest {
    @TempDir
    Path folder;

    @BeforeEach
    void needsLinux() {
        Requires.linux();
    }

    static final class Hello {
        public static void main(String[] args) {
            Log.info("hello").fire();
            Log.warn("careful").fire();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "sink.native.socket=absent, there is no journald socket at absent",
        "sink.journald.socket=stale, cannot connect to journald at stale",
        "sink.oslog.enabled=true, there is no oslog on Linux",
        "sink.eventlog.identifier=shop, there is no eventlog on Linux"
    })
    void oneWarningNamesTheCauseAndEventsGoToTheConsole(String setting, String cause) throws Exception {
        Files.createFile(folder.resolve("stale"));

        Program.Result result = Program.java(
                        folder, Hello.class, "--enable-native-access=ALL-UNNAMED", "-Dflintlog." + setting)
                .patient()
                .finish();

        assertThat(StrictJson.parseLines(result.output())).hasSize(2);
        assertThat(result.err()).contains(cause, "console").hasLineCount(1);
    }

    @Test
    void aConsoleThatIsThereAlreadyGetsEachEventOnce() throws Exception {
        Program.Result result = Program.java(
                        folder,
                        Hello.class,
                        "-Dflintlog.sink.native.socket=absent",
                        "-Dflintlog.sink.console.format=logfmt")
                .patient()
                .finish();

        assertThat(result.output()).startsWith("time=").hasLineCount(2);
    }

    @Test
    void jnaIsNotLoadedUnlessANativeSinkIsChosen() throws Exception {
        Program.java(folder, Hello.class, "-Xlog:class+load:file=classes", "-Dflintlog.sink.typo.type=other")
                .patient()
                .finish()
                .output();

        assertThat(folder.resolve("classes"))
                .content()
                .contains("io.flintlog.os.NativeSinkProvider")
                .doesNotContain("com.sun.jna");
    }
}
