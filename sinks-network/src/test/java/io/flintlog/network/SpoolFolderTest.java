package io.flintlog.network;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.Engine;
import io.flintlog.testsupport.HttpReceiver;
import io.flintlog.testsupport.Requires;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpoolFolderTest {
    @Test
    void onlyTheSpoolsOwnFolderIsMadePrivate(@TempDir Path folder) throws IOException {
        Requires.linux();
        Path usual = Files.createDirectory(folder.resolve("usual"));

        try (HttpReceiver receiver = new HttpReceiver().start();
                Engine engine = Sending.engine("otlp", "url=" + receiver.url(), "spool=" + folder.resolve("a/b"))) {
            Sending.deliver(engine, 0, 1);
        }

        assertThat(Files.getPosixFilePermissions(folder.resolve("a"))).isEqualTo(Files.getPosixFilePermissions(usual));
        assertThat(Files.getPosixFilePermissions(folder.resolve("a/b")))
                .isEqualTo(PosixFilePermissions.fromString("rwx------"));
    }
}
