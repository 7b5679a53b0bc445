package io.flintlog.encoders;

import static io.flintlog.encoders.Oracle.assertSame;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.env.Environment;

/** Compares with Spring Boot 4. */
class BootFormatsTest {
    private static final String JSON = "logging.structured.json.";

    static String xml(String format) {
        return "<encoder class='org.springframework.boot.logging.logback.StructuredLogEncoder'><format>" + format
                + "</format><charset>UTF-8</charset></encoder>";
    }

    void assertSameAsBoot(List<Sample> samples, String format, Environment spring, String... settings)
            throws Exception {
        assertSame(samples, new LogbackEncoder("", xml(format), spring), "boot-" + format, settings);
    }

    private static Environment json(String... properties) {
        return Oracle.spring(Stream.of(properties).map(JSON::concat).toArray(String[]::new));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ecs", "gelf", "logstash"})
    void equalsBootWithItsDefaults(String format) throws Exception {
        List<Sample> samples = new ArrayList<>(Oracle.SAMPLES);
        samples.add(Samples.of(Map.of("error", "none"), Map.of("tags", new byte[] {1, -2}), null));

        assertSameAsBoot(samples, format, Oracle.spring());
    }

    @Test
    void namesTheService() throws Exception {
        Environment spring = Oracle.spring(
                "spring.application.name=shop",
                "spring.application.version=1.2",
                "logging.structured.ecs.service.environment=prod",
                "logging.structured.ecs.service.node-name=n1",
                "logging.structured.gelf.host=web-1");
        List<Sample> few = Oracle.SAMPLES.subList(0, 3);

        assertSameAsBoot(
                few,
                "ecs",
                spring,
                "service.name=shop",
                "service.version=1.2",
                "service.environment=prod",
                "service.node=n1");
        assertSameAsBoot(few, "gelf", spring, "host=web-1", "service.version=1.2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ecs", "logstash"})
    void excludesRenamesAndAddsAtAnyDepth(String format) throws Exception {
        String excluded = "process.thread,thread_name,user,a.b.c,order.secret,items[0].id,corp.hidden";
        Environment spring = json(
                "exclude=" + excluded,
                "rename.log.level=severity",
                "rename.message=msg",
                "rename.http=web",
                "rename.http.method=verb",
                "rename.amount.id=key",
                "add.corp.name=Acme",
                "add.corp.hidden=x",
                "add.stage=prod");

        assertSameAsBoot(
                Oracle.SAMPLES,
                format,
                spring,
                "omit=" + excluded,
                "rename=log.level=severity,message=msg,http=web,http.method=verb,amount.id=key",
                "members={\"corp.name\":\"Acme\",\"corp.hidden\":\"x\",\"stage\":\"prod\"}");
    }

    @Test
    void includesOnlyWhatIsListed() throws Exception {
        String included = "message,log,log.level,process.pid,http,http.route,order,order.id,error,error.type";

        assertSameAsBoot(Oracle.SAMPLES, "ecs", json("include=" + included), "include=" + included);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ecs", "gelf", "logstash"})
    void prefixesOrLeavesOutTheContext(String format) throws Exception {
        List<Sample> some = Oracle.SAMPLES.subList(0, 40);

        assertSameAsBoot(some, format, json("context.prefix=ctx"), "context.prefix=ctx");
        assertSameAsBoot(some, format, json("context.include=false"), "context.include=false");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "printer=standard",
                "root=first include-hashes=true max-throwable-depth=3",
                "include-common-frames=true max-length=300",
                "printer=logging-system max-length=50"
            })
    void printsStackTracesAsItsPrinterDoes(String options) throws Exception {
        List<String> each = List.of(options.split(" ", -1));

        assertSameAsBoot(
                Oracle.SAMPLES.stream().filter(sample -> sample.cause() != null).toList(),
                "logstash",
                json(each.stream().map("stacktrace."::concat).toArray(String[]::new)),
                each.stream().map("stack."::concat).toArray(String[]::new));
    }
}
