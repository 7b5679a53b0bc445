package io.flintlog.encoders;

import static io.flintlog.encoders.Oracle.assertSame;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class Log4jEcsTest {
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

    @Test
    void takesTheLayoutsOptions() throws Exception {
        Log4jLayout original = new Log4jLayout("""
                <JsonTemplateLayout stackTraceEnabled='false'>
                <EventTemplateAdditionalField key='service.name' value='shop'/>
                <EventTemplateAdditionalField key='ports' value='[80,443]' format='JSON'/>
                </JsonTemplateLayout>""", Oracle.spring());

        assertSame(
                original, "log4j-ecs", "omit=error.type,error.message,error.stack_trace", "members={\"service.name\":\"shop\",\"ports\":[80,443]}");
    }
}
