package io.flintlog.encoders;

import static io.flintlog.encoders.Oracle.assertSame;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Log4jLayoutsTest {
    @Test
    void equalsTheDefaultTemplate() throws Exception {
        Log4jLayout original = new Log4jLayout("<JsonTemplateLayout/>", Oracle.spring());

        assertSame(original, "log4j-ecs");
        assertSame(Oracle.oddExceptions(), original, "log4j-ecs");
    }

    @Test
    void aKeyValueReplacesTheMdcsValueAndLongTextIsCut() throws Exception {
        Sample sample = Samples.of(Map.of("a", "old", "z", "x".repeat(20_000)), Map.of("a", 1), null);

        assertSame(List.of(sample), new Log4jLayout("<JsonTemplateLayout/>", Oracle.spring()), "log4j-ecs");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ecs", "gelf", "logstash"})
    void equalsBoot4OnLog4j(String format) throws Exception {
        Log4jLayout original =
                new Log4jLayout("<StructuredLogLayout format='" + format + "' charset='UTF-8'/>", Oracle.spring());

        assertSame(Oracle.forLog4j(), original, "boot-" + format, "dialect=log4j");
    }

    @Test
    void takesTheLayoutsOptions() throws Exception {
        Log4jLayout original = new Log4jLayout("""
                <JsonTemplateLayout stackTraceEnabled='false'>
                <EventTemplateAdditionalField key='service.name' value='shop'/>
                <EventTemplateAdditionalField key='ports' value='[80,443]' format='JSON'/>
                </JsonTemplateLayout>""", Oracle.spring());

        assertSame(
                original,
                "log4j-ecs",
                "omit=error.type,error.message,error.stack_trace",
                "members={\"service.name\":\"shop\",\"ports\":[80,443]}");
    }
}
