package io.flintlog.spring;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.internal.config.Sources;
import org.junit.jupiter.api.Test;

class KeysTest {
    private static Keys redacting(String words) {
        Keys keys = new Keys(null);
        keys.setOwn("redact.keys", words, "test");
        return keys;
    }

    @Test
    void aLaterApplicationAddsToTheRedactionOfTheOpenOnes() {
        Keys all = redacting("password").plus(redacting("token"), false).plus(redacting("pin"), false);

        assertThat(Sources.builderOnly(all.toBlueprint()).settings("").text("redact.keys"))
                .isEqualTo("password,token,pin");
    }
}
