package io.flintlog.encoders;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.flintlog.internal.event.CapturedMarker;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.function.Function;
import org.apache.logging.log4j.Marker;
import org.apache.logging.log4j.MarkerManager;
import org.apache.logging.log4j.core.Layout;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.ConfigurationSource;
import org.apache.logging.log4j.core.config.xml.XmlConfiguration;
import org.apache.logging.log4j.core.impl.ContextDataFactory;
import org.apache.logging.log4j.core.impl.Log4jLogEvent;
import org.apache.logging.log4j.core.time.MutableInstant;
import org.apache.logging.log4j.message.SimpleMessage;
import org.apache.logging.log4j.util.StringMap;
import org.slf4j.helpers.MessageFormatter;
import org.springframework.boot.logging.log4j2.Log4J2LoggingSystem;
import org.springframework.core.env.Environment;

/** A real layout of Log4j, made from the XML that configures it. */
final class Log4jLayout implements Function<Sample, String> {
    private final Layout<?> layout;

    Log4jLayout(String layoutXml, Environment spring) throws IOException {
        LoggerContext context = new LoggerContext("oracle");
        context.putObject(Log4J2LoggingSystem.class.getName() + ".environment", spring);
        String xml = "<Configuration><Appenders><Console name='out'>" + layoutXml
                + "</Console></Appenders><Loggers><Root/></Loggers></Configuration>";
        XmlConfiguration configuration =
                new XmlConfiguration(context, new ConfigurationSource(new ByteArrayInputStream(xml.getBytes(UTF_8))));
        configuration.initialize();
        layout = configuration.getAppenders().get("out").getLayout();
    }

    @Override
    public String apply(Sample sample) {
        // Log4j's binding for SLF4J puts the key-values into the context, as text.
        StringMap data = ContextDataFactory.createContextData();
        sample.mdc().forEach(data::putValue);
        sample.keyValues().forEach((key, value) -> data.putValue(key, String.valueOf(value)));
        MutableInstant time = new MutableInstant();
        Instant instant = sample.time();
        time.initFromEpochSecond(instant.getEpochSecond(), instant.getNano());
        String message = MessageFormatter.basicArrayFormat(
                sample.template(), sample.arguments().toArray());
        Log4jLogEvent event = Log4jLogEvent.newBuilder()
                .setInstant(time)
                .setLevel(org.apache.logging.log4j.Level.valueOf(sample.level().name()))
                .setLoggerName(requireNonNullElse(sample.logger(), ""))
                .setThreadName(sample.thread())
                .setMessage(new SimpleMessage(message))
                .setContextData(data)
                .setMarker(
                        sample.markers().isEmpty()
                                ? null
                                : markerOf(sample.markers().get(0)))
                .setThrown(sample.cause())
                .build();
        return new String(layout.toByteArray(event), UTF_8).stripTrailing();
    }

    private static Marker markerOf(CapturedMarker captured) {
        Marker marker = new MarkerManager.Log4jMarker(captured.name());
        captured.references().forEach(reference -> marker.addParents(markerOf(reference)));
        return marker;
    }
}
