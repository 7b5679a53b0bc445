package io.flintlog.layouts;

import io.flintlog.Level;
import io.flintlog.internal.event.CapturedMarker;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** One event, in a form that each library can be given. */
record Sample(
        Instant time,
        Level level,
        String logger,
        String thread,
        String template,
        List<Object> arguments,
        Map<String, String> mdc,
        Map<String, Object> keyValues,
        List<CapturedMarker> markers,
        StackTraceElement caller,
        Throwable error) {
    static final Instant TIME = Instant.parse("2026-09-02T03:04:05.678901234Z");

    static Sample of(String message) {
        return new Sample(
                TIME,
                Level.INFO,
                "com.acme.shop.Cart",
                "main",
                message,
                List.of(),
                Map.of(),
                Map.of(),
                List.of(),
                new StackTraceElement("com.acme.shop.Cart", "pay", "Cart.java", 12),
                null);
    }

    Sample with(Throwable cause) {
        return new Sample(time, level, logger, thread, template, arguments, mdc, keyValues, markers, caller, cause);
    }

    Sample at(Level other) {
        return new Sample(time, other, logger, thread, template, arguments, mdc, keyValues, markers, caller, error);
    }

    /** The same text in every place that holds users' text. */
    static Sample everywhere(String text) {
        return new Sample(
                TIME,
                Level.INFO,
                text,
                text,
                text + " {}",
                List.of(text),
                Map.of("user", text, text, "1"),
                Map.of(text, text),
                List.of(new CapturedMarker(text, List.of())),
                new StackTraceElement(text, text, text, 1),
                Samples.thrown(text, Samples.thrown(text, null, "a.B.c"), text + ".method"));
    }
}
