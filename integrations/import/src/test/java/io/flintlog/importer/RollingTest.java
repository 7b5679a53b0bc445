package io.flintlog.importer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which keys a policy becomes. The file sink's own tests compare what those keys do with the old libraries. */
class RollingTest {
    private static Translated logback(String policy, String body, String more) {
        return Translated.logback(
                "ch.qos.logback.core.rolling.RollingFileAppender",
                "<file>a.log</file><encoder><pattern>%m</pattern></encoder><rollingPolicy class='ch.qos.logback.core.rolling."
                        + policy + "'>" + body + "</rollingPolicy>" + more);
    }

    private static Translated log4j(String pattern, String body) {
        return Translated.log4j(
                "<RollingFile name='A' fileName='logs/a.log' filePattern='" + pattern + "'>" + body + "</RollingFile>");
    }

    @Test
    void logbacksPoliciesKeepTheirLimitsAndDefaults() {
        String limits =
                "<fileNamePattern>a.%d.%i.gz</fileNamePattern><maxFileSize>2 MBs</maxFileSize><totalSizeCap>1gb</totalSizeCap>";

        assertThat(logback("SizeAndTimeBasedRollingPolicy", limits + "<maxHistory>9</maxHistory>", "")
                        .sink())
                .contains("archive=a.%d.%i.gz", "rotate.size=2MB", "keep.periods=9", "keep.size=1GB");
        assertThat(logback("SizeAndTimeBasedRollingPolicy", limits, "").sink())
                .noneMatch(key -> key.startsWith("keep."));
        assertThat(logback("TimeBasedRollingPolicy", "<fileNamePattern>%d{yyyy-MM}/a.%d</fileNamePattern>", "")
                        .sink())
                .contains("archive=%d{yyyy-MM}/a.%d{yyyy-MM-dd, aux}");
        assertThat(logback(
                                "FixedWindowRollingPolicy",
                                "<fileNamePattern>a.%i</fileNamePattern>",
                                "<triggeringPolicy class='ch.qos.logback.core.rolling.SizeBasedTriggeringPolicy'/>")
                        .sink())
                .contains("archive.index=window", "archive.first=1", "keep.files=7", "rotate.size=10MB");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a.%d{yyyy-MM-dd} | <TimeBasedTriggeringPolicy/> | archive=a.%d{yyyy-MM-dd}",
                "a.%d{HH}.%i | <SizeBasedTriggeringPolicy/> | archive=a.%d{HH, aux}.%i;archive.index=window-max;keep.files=7",
                "a.%d{dd-HH} | <TimeBasedTriggeringPolicy interval='6'/> | archive=a.%d{dd-HH, aux};rotate.every=6h",
                "a.%d | <CronTriggeringPolicy schedule='0 0 0/1 * * ?'/> | rotate.at=hourly",
                "$${date:yyyy}/a.%i | <OnStartupTriggeringPolicy/> | archive=%d{yyyy, aux}/a.%i;rotate.start=true",
                "a.%i | <DefaultRolloverStrategy fileIndex='min' min='2' max='4'/> | archive.index=window;archive.first=2;keep.files=3"
            })
    void log4jsPoliciesKeepTheirLimitsAndDefaults(String pattern, String body, String keys) {
        Translated translated = log4j(pattern, body);

        assertThat(translated.sink()).contains(keys.split(";"));
        assertThat(translated.reports()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "<IfFileName glob='a-*.gz'/><IfLastModified age='36h'/> | keep.age=129600s",
                "<IfAny><IfAccumulatedFileCount exceeds='9'/><IfAccumulatedFileSize exceeds='1 GB'/></IfAny> | keep.size=1GB;keep.files=9",
                "<IfFileName glob='other-*'/><IfLastModified age='1d'/> | ''",
                "<IfLastModified age='1d'><IfAccumulatedFileCount exceeds='9'/></IfLastModified> | ''",
                "<IfNot><IfLastModified age='1d'/></IfNot> | ''"
            })
    void noKeyDeletesWhatLog4jWouldHaveKept(String conditions, String keys) {
        Translated translated = log4j(
                "logs/a-%d.gz",
                "<TimeBasedTriggeringPolicy/><DefaultRolloverStrategy><Delete basePath='logs'>" + conditions
                        + "</Delete></DefaultRolloverStrategy>");

        assertThat(translated.sink())
                .filteredOn(key -> key.startsWith("keep."))
                .containsExactlyInAnyOrder(keys.isEmpty() ? new String[0] : keys.split(";"));
        assertThat(translated.reports()).hasSize(keys.isEmpty() ? 1 : 0);
    }
}
