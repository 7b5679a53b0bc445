package io.flintlog.layouts;

import io.flintlog.internal.event.CapturedMarker;
import java.time.Instant;
import java.util.List;
import org.apache.logging.log4j.Marker;
import org.apache.logging.log4j.MarkerManager;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.config.Configuration;
import org.apache.logging.log4j.core.config.NullConfiguration;
import org.apache.logging.log4j.core.impl.Log4jLogEvent;
import org.apache.logging.log4j.core.layout.PatternLayout;
import org.apache.logging.log4j.core.time.MutableInstant;
import org.apache.logging.log4j.message.ParameterizedMessage;
import org.apache.logging.log4j.message.SimpleMessage;
import org.apache.logging.log4j.util.SortedArrayStringMap;

/** Log4j 2's own layout. It finds Spring Boot's converters on the class path. */
final class RealLog4j {
    private static final Configuration CONFIGURATION = new NullConfiguration();

    private RealLog4j() {}

    static List<String> records(String pattern, List<Sample> samples) {
        PatternLayout layout = PatternLayout.newBuilder()
                .setConfiguration(CONFIGURATION)
                .setPattern(pattern)
                .setDisableAnsi(false)
                .build();
        return samples.stream()
                .map(sample -> layout.toSerializable(event(sample)))
                .toList();
    }

    private static LogEvent event(Sample sample) {
        MutableInstant time = new MutableInstant();
        Instant instant = sample.time();
        time.initFromEpochSecond(instant.getEpochSecond(), instant.getNano());
        SortedArrayStringMap mdc = new SortedArrayStringMap();
        sample.mdc().forEach(mdc::putValue);
        // As its binding for SLF4J does.
        sample.keyValues().forEach((key, value) -> mdc.putValue(key, String.valueOf(value)));
        return Log4jLogEvent.newBuilder()
                .setInstant(time)
                .setLevel(org.apache.logging.log4j.Level.valueOf(sample.level().name()))
                .setLoggerName(sample.logger())
                .setThreadName(sample.thread())
                .setMessage(
                        sample.arguments().isEmpty()
                                ? new SimpleMessage(sample.template())
                                : new ParameterizedMessage(
                                        sample.template(), sample.arguments().toArray()))
                .setContextData(mdc)
                .setMarker(
                        sample.markers().isEmpty()
                                ? null
                                : marker(sample.markers().get(0)))
                .setSource(sample.caller())
                .setThrown(sample.error())
                .build();
    }

    private static Marker marker(CapturedMarker captured) {
        return MarkerManager.getMarker(captured.name())
                .setParents(
                        captured.references().stream().map(RealLog4j::marker).toArray(Marker[]::new));
    }
}
