package io.flintlog.encoders;

import static io.flintlog.encoders.Oracle.assertSame;

import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class LogbackJsonTest {
    private static String encoder(String options) {
        return "<encoder class='ch.qos.logback.classic.encoder.JsonEncoder'>" + options + "</encoder>";
    }

    private static String contrib(String options) {
        return "<encoder class='ch.qos.logback.core.encoder.LayoutWrappingEncoder'><charset>UTF-8</charset>"
                + "<layout class='ch.qos.logback.contrib.json.classic.JsonLayout'>"
                + "<jsonFormatter class='ch.qos.logback.contrib.jackson.JacksonJsonFormatter'/>" + options
                + "</layout></encoder>";
    }

    @Test
    void equalsJsonEncoder() throws Exception {
        assertSame(Oracle.logback(encoder("")), "logback-json");
        assertSame(Oracle.oddExceptions(), Oracle.logback(encoder("")), "logback-json");
    }

    @Test
    @Tag("slow")
    void equalsJsonEncoderOfLogback15() throws Exception {
        Function<Sample, String> original = Oracle.older(encoder(""), Oracle.spring());

        assertSame(original, "logback-json", "logback.version=1.5");
    }

    @Test
    void takesJsonEncodersOptions() throws Exception {
        Function<Sample, String> original = new LogbackEncoder(
                "<contextName>shop</contextName><property scope='context' name='zone' value='eu/1'/>",
                encoder("""
                        <withSequenceNumber>false</withSequenceNumber><withMessage>false</withMessage>
                        <withArguments>false</withArguments><withFormattedMessage>true</withFormattedMessage>"""),
                Oracle.spring());

        assertSame(
                original,
                "logback-json",
                "omit=sequenceNumber,message,arguments",
                "formatted-message=true",
                "context.name=shop",
                "properties={\"zone\":\"eu/1\"}");
    }

    @Test
    void equalsTheContribLayout() throws Exception {
        assertSame(Oracle.logback(contrib("")), "logback-contrib-json");
    }

    @Test
    void takesTheContribLayoutsOptions() throws Exception {
        assertSame(
                Oracle.logback(contrib("""
                        <timestampFormat>yyyy-MM-dd'T'HH:mm:ss.SSSX u</timestampFormat>
                        <timestampFormatTimezoneId>Europe/Paris</timestampFormatTimezoneId>
                        <includeMessage>true</includeMessage><includeContextName>false</includeContextName>""")),
                "logback-contrib-json",
                "time.pattern=yyyy-MM-dd'T'HH:mm:ss.SSSX u",
                "zone=Europe/Paris",
                "raw-message=true",
                "omit=context");
    }
}
