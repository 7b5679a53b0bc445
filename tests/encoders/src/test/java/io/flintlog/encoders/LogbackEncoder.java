package io.flintlog.encoders;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.joran.JoranConfigurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.classic.util.LogbackMDCAdapter;
import ch.qos.logback.core.OutputStreamAppender;
import ch.qos.logback.core.encoder.Encoder;
import ch.qos.logback.core.joran.spi.JoranException;
import ch.qos.logback.core.status.Status;
import io.flintlog.internal.event.CapturedMarker;
import java.io.ByteArrayInputStream;
import java.util.function.Function;
import org.slf4j.Marker;
import org.slf4j.event.KeyValuePair;
import org.slf4j.helpers.BasicMarkerFactory;
import org.springframework.core.env.Environment;

/** A real encoder of Logback, made from the XML that configures it. */
public final class LogbackEncoder implements Function<Sample, String> {
    private final LoggerContext context = new LoggerContext();
    private final Encoder<ILoggingEvent> encoder;

    /** The preamble is what stands before the appender. */
    public LogbackEncoder(String preamble, String encoderXml, Environment spring) throws JoranException {
        context.setName("default");
        context.setMDCAdapter(new LogbackMDCAdapter());
        context.putObject(Environment.class.getName(), spring);
        JoranConfigurator joran = new JoranConfigurator();
        joran.setContext(context);
        String xml = "<configuration>" + preamble + "<appender name='out' class='ch.qos.logback.core.ConsoleAppender'>"
                + encoderXml + "</appender><root><appender-ref ref='out'/></root></configuration>";
        joran.doConfigure(new ByteArrayInputStream(xml.getBytes(UTF_8)));
        assertThat(context.getStatusManager().getCopyOfStatusList()).noneMatch(s -> s.getLevel() > Status.INFO);
        encoder =
                ((OutputStreamAppender<ILoggingEvent>) context.getLogger("ROOT").getAppender("out")).getEncoder();
    }

    @Override
    public String apply(Sample sample) {
        context.getMDCAdapter().clear();
        sample.mdc().forEach(context.getMDCAdapter()::put);
        LoggingEvent event = new LoggingEvent(
                "",
                context.getLogger(requireNonNullElse(sample.logger(), "ROOT")),
                ch.qos.logback.classic.Level.toLevel(sample.level().name()),
                sample.template(),
                sample.cause(),
                sample.arguments().isEmpty() ? null : sample.arguments().toArray());
        event.setInstant(sample.time());
        event.setThreadName(sample.thread());
        event.setCallerData(new StackTraceElement[] {sample.caller()});
        sample.keyValues().forEach((key, value) -> event.addKeyValuePair(new KeyValuePair(key, value)));
        sample.markers().forEach(marker -> event.addMarker(markerOf(marker)));
        return encode(event);
    }

    String encode(ILoggingEvent event) {
        return new String(encoder.encode(event), UTF_8).stripTrailing();
    }

    LoggerContext context() {
        return context;
    }

    @SuppressWarnings("deprecation") // applications still nest their markers
    private static Marker markerOf(CapturedMarker captured) {
        Marker marker = new BasicMarkerFactory().getDetachedMarker(captured.name());
        captured.references().forEach(reference -> marker.add(markerOf(reference)));
        return marker;
    }
}
