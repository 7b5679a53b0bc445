package io.flintlog.layouts;

import static org.junit.jupiter.api.Assertions.assertTrue;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.PatternLayout;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.classic.util.LogbackMDCAdapter;
import io.flintlog.internal.event.CapturedMarker;
import java.util.IdentityHashMap;
import java.util.List;
import org.slf4j.Marker;
import org.slf4j.event.KeyValuePair;
import org.slf4j.helpers.BasicMarkerFactory;
import org.springframework.boot.logging.logback.ColorConverter;
import org.springframework.boot.logging.logback.CorrelationIdConverter;
import org.springframework.boot.logging.logback.EnclosedInSquareBracketsConverter;
import org.springframework.boot.logging.logback.ExtendedWhitespaceThrowableProxyConverter;
import org.springframework.boot.logging.logback.WhitespaceThrowableProxyConverter;

/** Logback's own layout, with Spring Boot's converters. */
final class RealLogback {
    private final LoggerContext context = new LoggerContext();
    private final LogbackMDCAdapter mdc = new LogbackMDCAdapter();
    private final IdentityHashMap<Sample, LoggingEvent> events = new IdentityHashMap<>();

    RealLogback(boolean packaging) {
        context.setName("default");
        context.setMDCAdapter(mdc);
        context.setPackagingDataEnabled(packaging);
        context.putProperty("APPLICATION_NAME", "shop");
    }

    List<String> records(String pattern, List<Sample> samples) {
        PatternLayout layout = new PatternLayout();
        layout.setContext(context);
        layout.getInstanceConverterMap().put("clr", ColorConverter::new);
        layout.getInstanceConverterMap().put("correlationId", CorrelationIdConverter::new);
        layout.getInstanceConverterMap().put("esb", EnclosedInSquareBracketsConverter::new);
        layout.getInstanceConverterMap().put("wex", WhitespaceThrowableProxyConverter::new);
        layout.getInstanceConverterMap().put("wEx", ExtendedWhitespaceThrowableProxyConverter::new);
        layout.setPattern(pattern);
        layout.start();
        assertTrue(layout.isStarted(), "Logback refuses " + pattern);
        return samples.stream()
                .map(sample -> layout.doLayout(events.computeIfAbsent(sample, this::event)))
                .toList();
    }

    private LoggingEvent event(Sample sample) {
        LoggingEvent event = new LoggingEvent(
                "",
                context.getLogger("ROOT"),
                ch.qos.logback.classic.Level.valueOf(sample.level().name()),
                sample.template(),
                sample.error(),
                sample.arguments().toArray());
        event.setLoggerName(sample.logger());
        event.setInstant(sample.time());
        event.setThreadName(sample.thread());
        event.setCallerData(new StackTraceElement[] {sample.caller()});
        sample.keyValues().forEach((key, value) -> event.addKeyValuePair(new KeyValuePair(key, value)));
        sample.markers().forEach(marker -> event.addMarker(marker(marker)));
        mdc.clear();
        sample.mdc().forEach(mdc::put);
        event.prepareForDeferredProcessing();
        return event;
    }

    @SuppressWarnings("deprecation") // references are deprecated, but still printed
    private static Marker marker(CapturedMarker captured) {
        Marker marker = new BasicMarkerFactory().getDetachedMarker(captured.name());
        captured.references().forEach(reference -> marker.add(marker(reference)));
        return marker;
    }
}
