package io.flintlog.internal.config;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sink.otlp.headers    | a=s3cret                       | ****
            sink.mcp.TOKEN       | s3cret                         | ****
            sink.es.url          | https://me:s3c/r@t@host:9200/x | https://****@host:9200/x
            sink.es.url          | me:s3cret@host                 | ****@host
            sink.es.url          | http://host/in?key=s3cret      | http://host/in?****
            sink.auth.path       | auth.log                       | auth.log
            level.auth           | debug                          | debug
            """)
    void showsNoSecret(String key, String value, String shown) {
        assertThat(new Setting(key, value, "builder").shownValue()).isEqualTo(shown);
    }
}
