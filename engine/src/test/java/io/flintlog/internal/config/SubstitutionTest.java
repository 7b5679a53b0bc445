package io.flintlog.internal.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubstitutionTest {
    /** The result for the last of these keys. */
    private static Substitution.Result resolve(String... pairs) {
        List<Setting> settings = new ArrayList<>();
        for (String pair : pairs) {
            int equals = pair.indexOf('=');
            settings.add(new Setting(pair.substring(0, equals), pair.substring(equals + 1), "test"));
        }
        return new Substitution(settings).of(settings.get(settings.size() - 1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "${service.name}.log | shop.log",
                "${flintlog.SERVICE_NAME} | shop",
                "${ service.name } | shop",
                "${nothing.here:-none} | none",
                "a${nothing.here:-}b | ab",
                "${nothing.here:-${service.name:-other}} | shop",
                "${nothing.here:-%d{HH:mm} %m}%n | %d{HH:mm} %m%n",
                "$${service.name} | ${service.name}",
                "5$ and {braces} | 5$ and {braces}"
            })
    void replacesNamesAndDefaults(String written, String expected) {
        Substitution.Result result = resolve("service.name=shop", "key=" + written);

        assertThat(result.value()).isEqualTo(expected);
        assertThat(result.problem()).isNull();
    }

    @Test
    void aSystemPropertyComesBeforeAKey() {
        assertThat(resolve("java.vendor=key", "key=${java.vendor}").value())
                .isEqualTo(System.getProperty("java.vendor"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "${nothing.here}/x | is no system property",
                "${} | is no system property",
                "${jndi:ldap://127.0.0.1/a} | is no system property",
                "a${open | not closed",
                "${key} | refers to itself"
            })
    void whatCannotBeReplacedStaysAsWritten(String written, String problem) {
        Substitution.Result result = resolve("key=" + written);

        assertThat(result.value()).isEqualTo(written);
        assertThat(result.problem()).contains(problem);
    }

    @Test
    void keysThatDoubleEachOtherAreStopped() {
        List<String> pairs = new ArrayList<>(List.of("k0=x"));
        for (int i = 1; i < 45; i++) {
            pairs.add("k" + i + "=${k" + (i - 1) + "}${k" + (i - 1) + "}");
        }

        assertThat(resolve(pairs.toArray(String[]::new)).problem()).contains("too many");
    }

    @Test
    void whatASecretNameGivesIsMaskedHoweverItIsReached() {
        Substitution.Result result = resolve("db.password=hunter2", "middle=[${db.password}]", "key=a ${middle} b");

        assertThat(result.value()).isEqualTo("a [hunter2] b");
        assertThat(result.shown()).isEqualTo("a [****] b");
    }

    @Test
    void anyTextComesBackOnceItIsEscaped() {
        Random random = new Random(13);
        String[] pieces = {"${", "$", "{", "}", ":-", "key", "x", " "};
        for (int round = 0; round < 5000; round++) {
            StringBuilder text = new StringBuilder();
            random.ints(random.nextInt(10), 0, pieces.length).forEach(i -> text.append(pieces[i]));

            assertThat(resolve("key=" + text.toString().replace("${", "$${")).value())
                    .isEqualTo(text.toString());
            assertThat(resolve("key=" + text).shown()).isNotNull();
        }
    }
}
