package io.flintlog.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class OptionsTest {
    private static final List<Suite> KNOWN = List.of(new ServiceSuite(), new CoreSuite(), new EcsSuite());

    @Test
    void choosesRowsOfOneSuiteAndAllOfAnother() {
        List<Suite> suites =
                Options.parse(List.of("service:json,otlp", "core"), KNOWN).suites();

        assertThat(suites.get(0).rows().chosen()).containsExactly("json", "otlp");
        assertThat(suites.get(1).rows().hasAll()).isTrue();
    }

    @Test
    void namesTheRowsThatThereAreWhenOneIsUnknown() {
        assertThatThrownBy(() -> Options.parse(List.of("service:jsno"), KNOWN))
                .hasMessageStartingWith("no such row: 'jsno'; the suite has json, fluent");
        assertThatThrownBy(() -> Options.parse(List.of("ecs:json"), KNOWN))
                .hasMessage("the suite ecs runs only as a whole");
    }
}
