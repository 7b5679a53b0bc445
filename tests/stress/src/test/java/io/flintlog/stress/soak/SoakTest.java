package io.flintlog.stress.soak;

import io.flintlog.testsupport.Requires;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SoakTest {
    @Test
    @Tag("soak")
    void everyEventIsFoundOrCountedAfterAMinuteOfFaults(@TempDir Path folder) throws Exception {
        Requires.linux();
        Requires.mountNamespace();

        new Soak(folder, 1).run(Duration.ofMinutes(1));
    }
}
