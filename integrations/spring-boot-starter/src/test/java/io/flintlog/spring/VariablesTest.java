package io.flintlog.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flintlog.ConfigException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariablesTest {
    private static final Map<String, String> VALUES =
            Map.of("A", "one", "B", "${A} two", "NAME", "A", "EMPTY", "", "LOOP", "x${LOOP}");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ${A}${A}                     | oneone
            ${B}                         | one two
            ${${NAME}}                   | one
            [${EMPTY:-unused}]           | []
            ${NONE:-%d{${NO:-HH:mm}} %m} | %d{HH:mm} %m
            ${NONE:-a:-b}                | a:-b
            ${NONE}                      | NONE_IS_UNDEFINED
            $A {A} ${A                   | $A {A} ${A
            """)
    void resolvesAsLogbackDoes(String text, String expected) {
        assertThat(new Variables(VALUES::get, false).resolve(text)).isEqualTo(expected);
    }

    @Test
    void log4jNamesItsSourceAndLeavesAnUnknownNameAsItIs() {
        assertThat(new Variables(VALUES::get, true).resolve("${sys:A} ${sys:NONE:-x} ${sys:NONE}"))
                .isEqualTo("one x ${sys:NONE}");
    }

    @Test
    void aVariableThatRefersToItselfIsNamed() {
        assertThatThrownBy(() -> new Variables(VALUES::get, false).resolve("${LOOP}"))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining("${LOOP}");
    }
}
