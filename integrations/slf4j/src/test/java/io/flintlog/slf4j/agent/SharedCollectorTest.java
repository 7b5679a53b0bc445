package io.flintlog.slf4j.agent;

import static io.flintlog.slf4j.agent.SharedCollector.collectorOf;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SharedCollectorTest {
    @ParameterizedTest
    @CsvSource({
        "http://localhost:4318, http://127.0.0.1:4317, true",
        "http://[::1]:4318/v1/logs, localhost:4317, true",
        "https://user:secret@Otel_1.example/v1/logs, https://otel_1.example:443, true",
        "http://otel.example, https://otel.example, false",
        "http://localhost:4318, http://localhost:14318, false",
        "http://a.example:4318, http://b.example:4318, false",
        "http://localhost:4318, not a url, false"
    })
    void twoAddressesAreOneCollectorByHostAndPort(String agents, String ours, boolean same) {
        assertThat(collectorOf(agents).equals(collectorOf(ours))).isEqualTo(same);
    }
}
