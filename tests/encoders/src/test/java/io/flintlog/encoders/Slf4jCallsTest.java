package io.flintlog.encoders;

import static java.nio.charset.StandardCharsets.UTF_8;
import static net.logstash.logback.argument.StructuredArguments.entries;
import static net.logstash.logback.argument.StructuredArguments.kv;
import static net.logstash.logback.marker.Markers.append;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import io.flintlog.Flintlog;
import io.flintlog.testsupport.Recording;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.Marker;
import org.slf4j.MarkerFactory;
import org.slf4j.spi.MDCAdapter;

/** The same SLF4J calls, once with Logback behind them and once with Flintlog. */
class Slf4jCallsTest {
    private final Exception failure = new IllegalStateException("declined", new IOException("reset"));

    public record Order(int id, List<String> items) {}

    private void work(Logger log, MDCAdapter mdc) {
        Marker audit = MarkerFactory.getMarker("AUDIT");
        mdc.put("user", "ann");
        mdc.put("traceId", "4bf92f3577b34da6a3ce929d0e0e4736");
        log.info("Paid {}", kv("amount", 19.9), kv("coupon", null));
        mdc.put("user", "bob");
        log.warn(audit, "Held {}", kv("order", new Order(7, List.of("tea"))));
        log.info(append("shop", "eu").and(audit), "Sent", entries(Map.of("parcel", 3)));
        mdc.clear();
        log.atError()
                .addMarker(audit)
                .addArgument(kv("attempt", 2))
                .addKeyValue("card", "debit")
                .addKeyValue("none", (Object) null)
                .setCause(failure)
                .log("Failed at {}");
    }

    private List<String> withLogback(String options) throws Exception {
        LogbackEncoder encoder = new LogbackEncoder("", LogstashEncoderTest.xml(options), Oracle.spring());
        List<String> lines = new ArrayList<>();
        AppenderBase<ILoggingEvent> appender = new AppenderBase<>() {
            @Override
            protected void append(ILoggingEvent event) {
                lines.add(encoder.encode(event));
            }
        };
        appender.start();
        ch.qos.logback.classic.Logger log = encoder.context().getLogger("shop");
        log.setAdditive(false);
        log.addAppender(appender);
        work(log, encoder.context().getMDCAdapter());
        return lines;
    }

    @Test
    void structuredArgumentsMarkersAndTheCallerComeOutAsBefore() throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Recording.patient("format=logstash-encoder", "sink.out.omit=@timestamp", "sink.out.caller=true", "jul=false")
                .sink("out", bytes)
                .init();
        try {
            work(LoggerFactory.getLogger("shop"), MDC.getMDCAdapter());
        } finally {
            Flintlog.shutdown();
        }

        List<String> expected = withLogback(
                "<fieldNames><timestamp>[ignore]</timestamp></fieldNames><includeCallerData>true</includeCallerData>");
        assertThat(bytes.toString(UTF_8).lines()).hasSize(4).containsExactlyElementsOf(expected);
    }
}
