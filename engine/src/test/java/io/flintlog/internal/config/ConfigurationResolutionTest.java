package io.flintlog.internal.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ConfigurationResolutionTest {
    private final Configuration configuration = new Configuration(false);

    private void put(String key, String value) {
        configuration.putAll(List.of(new Setting(key, value, "test")));
    }

    @Test
    void aValueSeesAKeyThatIsPutAfterItWasRead() {
        put("path", "${log.folder:-logs}/app.log");
        assertThat(configuration.settings("").text("path")).isEqualTo("logs/app.log");

        put("log.folder", "other");

        assertThat(configuration.settings("").text("path")).isEqualTo("other/app.log");
    }

    @Test
    void aKeyThatAValueRefersToIsKnownBeforeAnyRead() {
        configuration.allow("path");
        put("path", "${log.folder}/app.log");
        put("log.folder", "logs");

        assertThat(configuration.unknownKeyWarnings()).isEmpty();
    }
}
