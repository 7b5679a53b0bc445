package io.flintlog.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flintlog.ConfigException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PropertiesFileTest {
    private static Map<String, String> read(byte[] bytes) throws IOException {
        Map<String, String> values = new LinkedHashMap<>();
        PropertiesFile.read(new ByteArrayInputStream(bytes), "f").forEach(s -> values.put(s.key(), s.value()));
        return values;
    }

    private static Map<String, String> read(String text) throws IOException {
        return read(text.getBytes(UTF_8));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "UTF-32BE,true",
        "windows-1252,false"
    })
    void readsTheSameHoweverItWasSaved(String charset, boolean mark) throws IOException {
        for (String end : List.of("\n", "\r\n", "\r", " \t\u00A0\r\n")) {
            String text = (mark ? "\uFEFF" : "")
                    + String.join(end, "level = debug", "", "# note", "  service.name: café €", "a b");

            assertThat(read(text.getBytes(charset)))
                    .isEqualTo(Map.of("level", "debug", "service.name", "café €", "a", "b"));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "C:\\new\\temp\\app.log",
                "C:\\users\\me\\",
                "\\\\server\\share\\a.log",
                "logs\\rotated.log",
                "\\d+\\.\\d+"
            })
    void keepsSingleBackslashes(String value) throws IOException {
        assertThat(read("k=" + value + "\nnext=1")).isEqualTo(Map.of("k", value, "next", "1"));
    }

    @Test
    void joinsContinuedLinesAndDropsQuotes() throws IOException {
        assertThat(read("level=info,\\\n    db=debug\nname=\"my app\"\nboth=\"a\" and \"b\""))
                .isEqualTo(Map.of("level", "info,db=debug", "name", "my app", "both", "\"a\" and \"b\""));
    }

    @Test
    void readsWhatJavaStores() throws IOException {
        Random random = new Random(1);
        String alphabet = "ab:=#!\\/ é漢";
        for (int round = 0; round < 500; round++) {
            StringBuilder value = new StringBuilder("x");
            random.ints(random.nextInt(12), 0, alphabet.length()).forEach(i -> value.append(alphabet.charAt(i)));
            Properties stored = new Properties();
            stored.setProperty("k", value.toString().strip());
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            stored.store(bytes, null);

            assertThat(read(bytes.toByteArray())).isEqualTo(stored);
        }
    }

    @Test
    void refusesAFileThatIsTooLarge() {
        assertThatThrownBy(() -> read(new byte[2 << 20]))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining("larger than 1MB");
    }
}
