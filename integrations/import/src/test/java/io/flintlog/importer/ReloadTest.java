package io.flintlog.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flintlog.Engine;
import io.flintlog.Level;
import io.flintlog.internal.config.FileContent;
import io.flintlog.testsupport.StandardError;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReloadTest {
    @TempDir
    Path folder;

    /** In one step, so that the engine never finds the file empty. */
    private Path write(String name, String text) throws Exception {
        Path draft = Files.writeString(folder.resolve("draft"), text);
        return Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }

    @Test
    void aScannedFileAndItsIncludesAreReadAgainAndABrokenOneChangesNothing() throws Exception {
        Path levels = write("levels.xml", "<included><root level='warn'/></included>");
        String text =
                "<configuration scan='true'><turboFilter class='com.acme.Turbo'/><include file='" + levels + "'/>";
        Path file = write("logback.xml", text + "</configuration>");

        try (StandardError err = new StandardError();
                Engine engine = Run.builder(file).set("reload.interval", "10ms").build()) {
            assertThat(engine.logger("shop").isEnabled(Level.INFO)).isFalse();

            write("levels.xml", "<included><root level='info'/></included>");
            await().until(() -> engine.logger("shop").isEnabled(Level.INFO));

            write("logback.xml", text);
            await().until(() -> err.text().contains("logback.xml was not reloaded"));
            assertThat(engine.logger("shop").isEnabled(Level.INFO)).isTrue();

            write("logback.xml", text + "<logger name='shop' level='trace'/></configuration>");
            await().until(() -> engine.logger("shop").isEnabled(Level.TRACE));
            assertThat(err.text()).containsOnlyOnce("com.acme.Turbo");
        }
    }

    @Test
    void onlyAFileThatAsksForItIsWatched() throws Exception {
        assertThat(watched("logback.xml", "<configuration/>")).isEmpty();
        assertThat(watched("log4j2.properties", "rootLogger.level=info\nmonitorInterval=0"))
                .isEmpty();
        assertThat(watched("log4j2.properties", "rootLogger.level=info\nmonitorInterval=30"))
                .hasSize(1);
    }

    private List<FileContent> watched(String name, String text) throws Exception {
        return new Importer()
                .translate(List.of(FileContent.onDisk(write(name, text).toFile())), null)
                .watched();
    }

    @Test
    void theBuilderIsStrongerThanTheOldFile() throws Exception {
        Path file = write("log4j2.properties", "rootLogger.level=error");

        try (Engine engine = Run.builder(file)
                .set("config", file.toUri().toString())
                .level("shop", Level.DEBUG)
                .build()) {
            assertThat(engine.logger("shop").isEnabled(Level.DEBUG)).isTrue();
            assertThat(engine.logger("other").isEnabled(Level.WARN)).isFalse();
        }
    }
}
