package io.flintlog.encoders;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.Engine;
import io.flintlog.EventBuilder;
import io.flintlog.Level;
import io.flintlog.internal.caller.OpenEvent;
import io.flintlog.internal.event.CapturedMarker;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StandardError;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One event, which Flintlog and an original encoder are both given. It is public for the sake of {@link Oracle}. */
public record Sample(
        Instant time,
        Level level,
        @Nullable String logger,
        String thread,
        String template,
        List<@Nullable Object> arguments,
        Map<String, @Nullable String> mdc,
        Map<String, @Nullable Object> keyValues,
        List<CapturedMarker> markers,
        @Nullable Throwable cause,
        StackTraceElement caller) {

    /** What Flintlog writes for each sample. The settings are those of the sink, written as {@code key=value}. */
    static List<String> write(List<Sample> samples, String format, String... settings) {
        Stream<String> all = Stream.concat(
                Stream.of("level=trace", "format=" + format),
                Stream.of(settings).map(setting -> "sink.out." + setting));
        try (StandardError stderr = new StandardError();
                Recording recording = new Recording(all.toArray(String[]::new))) {
            samples.forEach(sample -> sample.log(recording.engine()));
            List<String> lines = recording.text().lines().toList();
            assertThat(stderr.text()).as("warnings").isEmpty();
            assertThat(lines).hasSameSizeAs(samples);
            return lines;
        }
    }

    private void log(Engine engine) {
        OpenEvent event = (OpenEvent) engine.logger(logger).at(level, template, arguments.toArray());
        keyValues.forEach(event::addField);
        event.addMarkers(markers);
        EventBuilder unused = event.relayedContext(mdc);
        event.relayedFrom(thread, caller).time(time).cause(cause).fire();
    }
}
