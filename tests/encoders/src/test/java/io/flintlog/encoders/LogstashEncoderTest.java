package io.flintlog.encoders;

import static io.flintlog.encoders.Oracle.assertSame;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogstashEncoderTest {
    private static final String FORMAT = "logstash-encoder";

    static String xml(String options) {
        return "<encoder class='net.logstash.logback.encoder.LogstashEncoder'>" + options + "</encoder>";
    }

    private static Function<Sample, String> encoder(String options) throws Exception {
        return Oracle.logback(xml(options));
    }

    private static Function<Sample, String> shortened(String options) throws Exception {
        return encoder("<throwableConverter class='net.logstash.logback.stacktrace.ShortenedThrowableConverter'>"
                + options + "</throwableConverter>");
    }

    @Test
    void equalsTheEncoderWithItsDefaults() throws Exception {
        assertSame(encoder(""), FORMAT);
        assertSame(Oracle.oddExceptions(), encoder(""), FORMAT);
    }

    @Test
    void renamesAndOmitsAsFieldNamesDoes() throws Exception {
        assertSame(
                encoder("""
                        <fieldNames><timestamp>time</timestamp><version>[ignore]</version><message>msg</message>
                        <levelValue>[ignore]</levelValue><stackTrace>stack</stackTrace><tags>marks</tags></fieldNames>
                        <shortenedLoggerNameLength>20</shortenedLoggerNameLength>"""),
                FORMAT,
                "rename=@timestamp=time, message=msg, stack_trace=stack, tags=marks",
                "omit=@version,level_value",
                "logger.length=20");
    }

    @Test
    void writesCustomFieldsAndTheCallerInTheOrderOfTheFile() throws Exception {
        String json =
                "{\"app\":\"sh\\u00f6p\\n\", \"n\":[1,-2.50,1e3,true,null,12345678901234567890],\"o\":{\"p\":{}}}";
        String custom = "<customFields>" + json + "</customFields>";
        String caller = "<includeCallerData>true</includeCallerData>";

        assertSame(encoder(custom + caller), FORMAT, "members=" + json, "caller=true");
        assertSame(encoder(caller + custom), FORMAT, "members=" + json, "caller=true", "members.last=true");
    }

    @Test
    void wrapsAndFiltersItsParts() throws Exception {
        Function<Sample, String> original = new LogbackEncoder(
                "<property scope='context' name='zone' value='eu'/><property scope='context' name='app' value='shop'/>",
                xml("""
                        <fieldNames><mdc>ctx</mdc><keyValuePair>kv</keyValuePair><caller>at</caller>
                        <context>env</context><callerLine>line</callerLine></fieldNames>
                        <includeCallerData>true</includeCallerData><writeVersionAsInteger>true</writeVersionAsInteger>
                        <version>2</version><includeMdcKeyName>user</includeMdcKeyName>
                        <includeMdcKeyName>tenant</includeMdcKeyName><mdcKeyFieldName>user=who</mdcKeyFieldName>
                        <excludeKeyValueKeyName>order</excludeKeyValueKeyName>
                        <keyValueKeyFieldName>amount=sum</keyValueKeyFieldName>"""),
                Oracle.spring());

        assertSame(
                original,
                FORMAT,
                "properties={\"zone\":\"eu\",\"app\":\"shop\"}",
                "properties.field=env",
                "mdc.field=ctx",
                "kvp.field=kv",
                "caller=true",
                "caller.field=at",
                "rename=at.caller_line_number=line",
                "version=2",
                "version.number=true",
                "mdc.include=user,tenant",
                "mdc.rename=user=who",
                "kvp.exclude=order",
                "kvp.rename=amount=sum");
    }

    @Test
    void leavesOutWholeParts() throws Exception {
        assertSame(
                encoder("<includeMdc>false</includeMdc><includeTags>false</includeTags>"
                        + "<includeKeyValuePairs>false</includeKeyValuePairs>"),
                FORMAT,
                "mdc=false",
                "kvp=false",
                "omit=tags");
    }

    @Test
    void aFieldMayHaveTheNameOfAMemberThatTheEventLacks() throws Exception {
        Sample sample = Samples.of(Map.of("stack_trace", "none"), Map.of("tags", List.of("a")), null);

        assertSame(List.of(sample), encoder(""), FORMAT);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[UNIX_TIMESTAMP_AS_NUMBER]",
                "[UNIX_TIMESTAMP_AS_STRING]",
                "[ISO_INSTANT]",
                "[ISO_LOCAL_DATE_TIME]",
                "[ISO_ZONED_DATE_TIME]",
                "yyyy-MM-dd'T'HH:mm:ss.SSSXXX",
                "'Sn\"''' EEE HH:mm:ss,SSSSSS z",
                "dd/MM/yy HH:mm",
                "ss.SS n"
            })
    void writesTheTimeByAPattern(String pattern) throws Exception {
        assertSame(
                Oracle.SAMPLES.subList(0, 50),
                encoder("<timeZone>Asia/Kathmandu</timeZone><timestampPattern>" + pattern + "</timestampPattern>"),
                FORMAT,
                "zone=Asia/Kathmandu",
                "time.pattern=" + pattern);
    }

    @Test
    void shortensStackTracesAsItsConverterDoes() throws Exception {
        assertSame(shortened(""), FORMAT, "stack.printer=shortened");
        assertSame(
                shortened("<rootCauseFirst>true</rootCauseFirst><inlineHash>true</inlineHash><maxLength>900</maxLength>"
                        + "<shortenedClassNameLength>20</shortenedClassNameLength>"),
                FORMAT,
                "stack.root=first",
                "stack.include-hashes=true",
                "stack.max-length=900",
                "stack.class-length=20");
        assertSame(
                shortened("<exclude>^org\\.frame</exclude><exclude>generated$</exclude><inlineHash>true</inlineHash>"
                        + "<maxDepthPerThrowable>4</maxDepthPerThrowable><truncateAfter>poll0</truncateAfter>"),
                FORMAT,
                "stack.exclude=^org\\.frame, generated$",
                "stack.include-hashes=true",
                "stack.max-throwable-depth=4",
                "stack.truncate-after=poll0");
        assertSame(
                shortened("<omitCommonFrames>false</omitCommonFrames><exclude>acme</exclude>"),
                FORMAT,
                "stack.include-common-frames=true",
                "stack.exclude=acme");
    }
}
